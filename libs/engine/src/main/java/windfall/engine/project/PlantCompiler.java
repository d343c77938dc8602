package windfall.engine.project;

import java.time.Month;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import windfall.engine.checks.Quantity;
import windfall.engine.checks.Words;
import windfall.engine.plant.Asset;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Electrolyser;
import windfall.engine.plant.Facility;
import windfall.engine.plant.Generator;
import windfall.engine.plant.GridLink;
import windfall.engine.plant.Hydrogen;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.plant.LoadCurve;
import windfall.engine.plant.Plant;
import windfall.engine.plant.Policy;
import windfall.engine.plant.Uptime;
import windfall.engine.series.Amount;
import windfall.engine.series.Series;

/** Turns the blocks of a project file into a plant's assets and contracts. */
final class PlantCompiler {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private final Project project;
    private final Indexation amounts;
    private final List<Asset> assets = new ArrayList<>();
    private final List<Contract> contracts = new ArrayList<>();

    PlantCompiler(Project project, Indexation amounts) {
        this.project = project;
        this.amounts = amounts;
    }

    Plant plant() {
        project.allGenerators().forEach(this::addGenerator);
        Optional.ofNullable(project.battery())
                .ifPresent(battery ->
                        assets.add(battery.compile(amounts, uptime("battery", battery), battery.lifespan(project))));
        addGrid();
        project.finance().credits().forEach(this::addCredit);
        ElectrolyserBlock electrolyser = project.electrolyser();
        if (electrolyser == null) {
            return new Plant(assets, contracts, project.battery() == null ? Policy.BEST_MARGIN : policy());
        }
        addElectrolyser(electrolyser);
        addHydrogenSale(Objects.requireNonNull(project.hydrogen()));
        project.otherCosts()
                .forEach(cost -> assets.add(new Facility(
                        amounts.scalar("other_costs[" + cost.name() + "].capex", cost.capex()),
                        amounts.of("other_costs[" + cost.name() + "].opex_per_year", cost.opexPerYear()))));
        project.storage().forEach(this::addStore);
        return new Plant(assets, contracts, policy());
    }

    private void addCredit(CreditBlock credit) {
        String kind = Words.of(credit.asset());
        Map<String, AssetBlock> earners = new LinkedHashMap<>();
        Optional.ofNullable(project.machines().get(kind)).ifPresent(machine -> earners.put(kind, machine));
        project.allGenerators().stream()
                .filter(own -> own.kind().key().equals(kind) && !own.block().purchased())
                .forEach(own -> earners.put(own.name(), own.block()));
        earners.forEach((name, block) -> contracts.add(credit.compile(
                name, block.lifespan(project).first(), amounts, project.finance(), project.lifetimeYears())));
        if (earners.isEmpty()) {
            // It has no effect, but its keys may still be named.
            contracts.add(credit.compile("", 0, amounts, project.finance(), project.lifetimeYears()));
        }
    }

    private Uptime uptime(String key, MachineBlock block) {
        Double availability = block.availability();
        return new Uptime(
                availability == null
                        ? 1
                        : Math.max(Quantity.AVAILABILITY.min(), amounts.share(key + ".availability", availability)),
                Objects.requireNonNullElse(block.outageHours(), Uptime.USUAL_OUTAGE_HOURS),
                Optional.ofNullable(block.maintenance())
                        .map(stop -> new Uptime.Maintenance(Month.of(stop.month()), stop.days())));
    }

    /** The operating year from which the terms of the hydrogen's contract and support count. */
    private int firstHydrogenYear() {
        return Objects.requireNonNull(project.electrolyser()).lifespan(project).first();
    }

    private void addGenerator(NamedGenerator generator) {
        String key = generator.key() + ".";
        GeneratorBlock block = generator.block();
        assets.add(new Generator(
                generator.name(),
                generator.key(),
                Compiler.seriesOf(project, generator),
                block.capacityMw(),
                new Generator.Output(
                        amounts.share(key + "degradation_per_year", block.degradationPerYear()),
                        Objects.requireNonNullElse(block.outputLimitMw(), NO_LIMIT),
                        generator.kind() == Series.WIND
                                ? amounts.share(key + "curtailed_share", block.curtailedShare())
                                : 0),
                new Generator.Costs(
                        amounts.scalar(key + "capex_per_kw", Objects.requireNonNullElse(block.capexPerKw(), 0.0)),
                        amounts.of(key + "fixed_opex_per_kw_year", block.fixedOpexPerKwYear()),
                        amounts.of(key + "variable_cost_per_mwh", block.variableCostPerMwh()),
                        Optional.ofNullable(block.overhaul())
                                .map(due -> new Generator.Overhaul(
                                        amounts.of(key + "overhaul.per_kw", due.perKw()),
                                        due.everyYears(),
                                        due.savedUp())),
                        amounts.of(key + "decommissioning_per_kw", block.decommissioningPerKw())),
                block.lifespan(project)));
        Yearly purchasePrice = block.purchasePricePerMwh();
        if (purchasePrice != null) {
            contracts.add(new Contract.PowerPurchase(
                    generator.name(),
                    amounts.of(key + "purchase_price_per_mwh", purchasePrice),
                    amounts.of(key + "fee_per_mwh", block.feePerMwh())));
        }
    }

    /** The operating year from which the term of the power contract counts. */
    private int firstYearOfOwnPower() {
        return project.allGenerators().stream()
                .filter(own -> !own.block().purchased())
                .mapToInt(own -> own.block().lifespan(project).first())
                .min()
                .orElse(0);
    }

    private void addGrid() {
        Project.Grid grid = project.grid();
        assets.add(new GridLink(
                Objects.requireNonNullElse(grid.exportLimitMw(), NO_LIMIT),
                grid.importLimitMw(),
                amounts.of("grid.import_fee_per_mwh", grid.importFeePerMwh()),
                grid.co2TPerMwh()));
        Project.PowerContract sale = project.powerContract();
        if (sale != null) {
            contracts.add(new Contract.PowerSale(
                    amounts.of("power_contract.price_per_mwh", sale.pricePerMwh()),
                    sale.share(),
                    firstYearOfOwnPower() + Objects.requireNonNullElse(sale.years(), project.lifetimeYears()),
                    sale.paysAtNegativePrices()));
        }
    }

    private void addElectrolyser(ElectrolyserBlock block) {
        ElectrolyserBlock.CapexScaling scaling =
                Objects.requireNonNullElse(block.capexScaling(), new ElectrolyserBlock.CapexScaling(1, 1));
        Amount variable = amounts.of("electrolyser.variable_cost_per_kg", block.variableCostPerKg());
        for (ElectrolyserBlock.Consumable item : block.consumables()) {
            variable = variable.plus(amounts.of(
                            "electrolyser.consumables[" + item.name() + "].price_per_kg", item.pricePerKg())
                    .times(amounts.scalar("electrolyser.consumables[" + item.name() + "].kg_per_kg", item.kgPerKg())));
        }
        Amount fixedOpex = amounts.of("electrolyser.fixed_opex_per_kw_year", block.fixedOpexPerKwYear());
        double capex = amounts.scalar("electrolyser.capex_per_kw", block.capexPerKw());
        double rated = kwhPerKg("electrolyser.kwh_per_kg", block.ratedKwhPerKg());
        assets.add(new Electrolyser(
                block.capacityMw(),
                block.partLoad().isEmpty()
                        ? LoadCurve.flat(block.minimumLoad(), rated)
                        : LoadCurve.through(
                                block.minimumLoad(),
                                block.partLoad().stream()
                                        .map(point -> new LoadCurve.Point(
                                                point.get(0), point.get(1) * (rated / block.ratedKwhPerKg())))
                                        .toList()),
                new Electrolyser.Capex(
                        capex,
                        // A grant is awarded on the written capex, and does not grow with an overrun.
                        capex > block.capexPerKw()
                                ? block.grantShare() * block.capexPerKw() / capex
                                : block.grantShare(),
                        scaling.referenceMw(),
                        scaling.exponent()),
                new Electrolyser.RunningCosts(
                        fixedOpex,
                        variable,
                        amounts.of("electrolyser.decommissioning_per_kw", block.decommissioningPerKw())),
                new Electrolyser.Wear(
                        amounts.share("electrolyser.degradation_per_1000_hours", block.degradationPer1000Hours()),
                        Optional.ofNullable(block.replacement()).map(later -> replacement(later, fixedOpex))),
                running(block),
                building(block)));
    }

    private Electrolyser.Running running(ElectrolyserBlock block) {
        Double standby = block.standbyLoad();
        Electrolyser.Starts starts = new Electrolyser.Starts(
                standby == null ? OptionalDouble.empty() : OptionalDouble.of(standby),
                amounts.of("electrolyser.start_cost_per_mw", block.startCostPerMw()));
        return new Electrolyser.Running(
                uptime("electrolyser", block), Optional.of(starts).filter(unused -> block.hasStarts()));
    }

    private Electrolyser.Building building(ElectrolyserBlock block) {
        List<Electrolyser.Stage> stages = new ArrayList<>();
        for (ElectrolyserBlock.Stage stage : block.stages()) {
            String key = "electrolyser.stages[" + stages.size() + "].capex_per_kw";
            amounts.inherit(key, "electrolyser.capex_per_kw");
            stages.add(new Electrolyser.Stage(
                    stage.firstYear() - project.startYear(),
                    stage.capacityMw(),
                    amounts.scalar(key, stage.capexPerKw())));
        }
        return new Electrolyser.Building(block.lifespan(project), stages);
    }

    /** No draw lets a kg take less power than it holds. */
    private double kwhPerKg(String keyPath, double written) {
        return Math.max(Math.min(written, 1000 * Hydrogen.MWH_PER_KG), amounts.scalar(keyPath, written));
    }

    private Electrolyser.Replacement replacement(ElectrolyserBlock.Replacement block, Amount firstStackOpex) {
        amounts.inherit("electrolyser.replacement.kwh_per_kg", "electrolyser.kwh_per_kg");
        amounts.inherit("electrolyser.replacement.fixed_opex_per_kw_year", "electrolyser.fixed_opex_per_kw_year");
        Yearly opex = block.fixedOpexPerKwYear();
        return new Electrolyser.Replacement(
                Math.max(1, amounts.scalar("electrolyser.replacement.after_hours", block.afterHours())),
                amounts.of("electrolyser.replacement.capex_per_kw", block.capexPerKw()),
                block.kwhPerKg() == null
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(kwhPerKg("electrolyser.replacement.kwh_per_kg", block.kwhPerKg())),
                IntStream.range(0, project.lifetimeYears())
                        .mapToObj(first -> opex == null
                                ? firstStackOpex
                                : amounts.from(first, "electrolyser.replacement.fixed_opex_per_kw_year", opex))
                        .toList(),
                block.savedUp(),
                block.inDispatch());
    }

    private void addHydrogenSale(HydrogenBlock block) {
        contracts.add(new Contract.HydrogenSale(
                openPrice(block),
                Objects.requireNonNullElse(block.offtakeLimitKgPerHour(), NO_LIMIT),
                Optional.ofNullable(block.nonRenewablePricePerKg())
                        .map(price -> amounts.of("hydrogen.non_renewable_price_per_kg", price)),
                block.support() != null && !block.support().renewableOnly()));
        Optional.ofNullable(block.contract())
                .ifPresent(firm -> contracts.add(firm.compile(amounts, firstHydrogenYear(), project.lifetimeYears())));
        Optional.ofNullable(block.matching())
                .ifPresent(
                        tests -> contracts.add(tests.compile(amounts, project.startYear(), project.lifetimeYears())));
        // These amounts are read even without support, since an option may add it and not_indexed may name it.
        Support support = Objects.requireNonNullElse(block.support(), Support.NONE);
        double term = firstHydrogenYear() + support.yearsOrInfinity();
        Contract collar = new Contract.Collar(
                amounts.of("hydrogen.support.floor", support.floor()).until(term, 0),
                amounts.of("hydrogen.support.cap", support.capOrInfinity()).until(term, NO_LIMIT));
        Contract premium = new Contract.Premium(
                amounts.of("hydrogen.support.premium", support.premium()).until(term, 0));
        if (block.support() != null) {
            contracts.addAll(List.of(collar, premium));
        }
    }

    private Amount openPrice(HydrogenBlock block) {
        HydrogenBlock.GasParity parity = block.gasParity();
        return parity == null
                ? amounts.of("hydrogen.price_per_kg", Objects.requireNonNull(block.pricePerKg()))
                : amounts.of("hydrogen.gas_parity.gas_per_mwh", parity.gasPerMwh())
                        .plus(amounts.of("hydrogen.gas_parity.co2_per_t", parity.co2PerT())
                                .times(Hydrogen.GAS_CO2_T_PER_MWH))
                        .times(amounts.scalar("hydrogen.price_per_kg", Hydrogen.MWH_PER_KG));
    }

    private void addStore(ChainBlock chain) {
        String key = "storage[" + chain.name() + "].";
        ChainBlock.FuelCell cell = chain.fuelCell();
        assets.add(new HydrogenStore(
                chain.name(),
                part(
                        key + "compressor.",
                        chain.compressor().capacityMw(),
                        chain.compressor().efficiency(),
                        "capex_per_kw",
                        chain.compressor().capexPerKw()),
                part(
                        key + "tank.",
                        chain.tank().capacityMwh(),
                        chain.tank().efficiency(),
                        "capex_per_kwh",
                        chain.tank().capexPerKwh()),
                cell == null
                        ? HydrogenStore.Part.NONE
                        : part(
                                key + "fuel_cell.",
                                cell.capacityMw(),
                                cell.efficiency(),
                                "capex_per_kw",
                                cell.capexPerKw())));
        ChainBlock.Reserve reserve = cell == null ? null : cell.reserve();
        if (reserve != null) {
            contracts.add(new Contract.Reserve(
                    chain.name(),
                    reserve.share(),
                    reserve.activationShare(),
                    amounts.of(key + "fuel_cell.reserve.capacity_price_per_mw_hour", reserve.capacityPricePerMwHour()),
                    amounts.of(key + "fuel_cell.reserve.energy_price_per_mwh", reserve.energyPricePerMwh())));
        }
        for (ChainBlock.Delivery delivery : chain.deliveries()) {
            contracts.add(new Contract.Delivery(
                    chain.name(),
                    new Contract.Delivery.Order(delivery.kg(), delivery.everyHours(), delivery.firstHour()),
                    amounts.of(key + "deliveries[" + delivery.name() + "].price_per_kg", delivery.pricePerKg())));
        }
    }

    private HydrogenStore.Part part(String key, double capacity, double efficiency, String capexKey, double capex) {
        return new HydrogenStore.Part(
                capacity, amounts.share(key + "efficiency", efficiency), amounts.scalar(key + capexKey, capex));
    }

    private Policy policy() {
        DispatchBlock dispatch = project.dispatch();
        Integer foresight = dispatch.foresightHours();
        Policy.Rule rule = switch (project.rule()) {
            case BEST_MARGIN, OPTIMISED ->
                new Policy.BestMargin(foresight == null ? OptionalInt.empty() : OptionalInt.of(foresight));
            case LOWEST_COST -> new Policy.LowestCost();
            case FIXED_HOURS -> new Policy.FixedHours(Objects.requireNonNull(dispatch.hoursPerYear()));
        };
        return new Policy(rule, dispatch.separateCurtailmentCapacity(), dispatch.surplusSoldShare());
    }
}
