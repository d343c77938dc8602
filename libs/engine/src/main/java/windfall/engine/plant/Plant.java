package windfall.engine.plant;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import windfall.engine.checks.Require;
import windfall.engine.ledger.Account;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;

/** A list of assets, a list of contracts and a policy. All but the own generators, the battery, the grid and the sale of power is the hydrogen plant. */
public final class Plant {

    private final List<Asset> assets;
    private final List<Contract> contracts;
    private final Policy policy;
    private final List<Generator> generators;
    private final Optional<Electrolyser> electrolyser;
    private final Set<Feature> features;

    public Plant(List<Asset> assets, List<Contract> contracts, Policy policy) {
        this.assets = List.copyOf(assets);
        this.contracts = List.copyOf(contracts);
        this.policy = policy;
        generators = assets(Generator.class);
        electrolyser = assets(Electrolyser.class).stream().findFirst();
        features = findFeatures();
        Require.that(assets(GridLink.class).size() == 1, "grid", "A plant has one connection.");
        Require.that(
                assets(Electrolyser.class).size()
                        == contracts(Contract.HydrogenSale.class).size(),
                "hydrogen",
                "goes with an electrolyser.");
        Require.that(
                generators.stream().map(Generator::name).distinct().count() == generators.size(),
                "generators",
                "must each have a name of their own.");
        Require.within("generators", generators.size(), 0, SeriesKey.MOST_SITES);
        Require.that(
                !policy.separateCurtailment() || generators.size() < 2,
                "dispatch.separate_curtailment_capacity",
                "needs a single generator. Remove it.");
    }

    private Set<Feature> findFeatures() {
        Set<Feature> found = EnumSet.noneOf(Feature.class);
        Feature.all(
                        assets.stream().flatMap(Asset::features),
                        contracts.stream().flatMap(Contract::features),
                        policy.features(),
                        Feature.SEVERAL_GENERATORS.when(generators.size() > 1),
                        Feature.MANY_GENERATORS.when(generators.size() > 2))
                .forEach(found::add);
        // Without imports all hydrogen is renewable, and without stores there is nothing to plan ahead.
        if (!found.contains(Feature.IMPORTS)) {
            found.remove(Feature.NON_RENEWABLE_PRICE);
            found.remove(Feature.MATCHING);
        }
        if (found.stream().noneMatch(Feature::linksHours)) {
            found.remove(Feature.LIMITED_FORESIGHT);
        }
        return Collections.unmodifiableSet(found);
    }

    public <T extends Asset> List<T> assets(Class<T> kind) {
        return ofKind(assets, kind);
    }

    public <T extends Contract> List<T> contracts(Class<T> kind) {
        return ofKind(contracts, kind);
    }

    List<Contract> contracts() {
        return contracts;
    }

    private static <T> List<T> ofKind(List<?> parts, Class<T> kind) {
        List<T> found = new ArrayList<>();
        for (Object part : parts) {
            if (kind.isInstance(part)) {
                found.add(kind.cast(part));
            }
        }
        return found;
    }

    public Policy policy() {
        return policy;
    }

    /** What a dispatcher must support in order to run it. */
    public Set<Feature> features() {
        return features;
    }

    /** Whether its hours depend on each other, through a store, a contract, matching or starts. */
    public boolean linksHours() {
        return features.stream().anyMatch(Feature::linksHours);
    }

    /** Whether the planner runs it, because its hours depend on each other or are too much for the merit order's loops. */
    public boolean plansAhead() {
        return features.stream().anyMatch(Feature::needsPlans);
    }

    /** All else of the hydrogen plant has the electrolyser's years. */
    public Lifespan lifespanOf(Asset asset) {
        if (asset instanceof Generator generator) {
            return generator.lifespan();
        }
        if (asset instanceof Battery battery) {
            return battery.lifespan();
        }
        return asset instanceof Electrolyser own ? own.lifespan() : hydrogenYears();
    }

    /** The electrolyser's lifespan. */
    public Lifespan hydrogenYears() {
        return electrolyser.map(Electrolyser::lifespan).orElse(Lifespan.WHOLE);
    }

    /** The assets that are ever built, with each stage of the electrolyser as one. */
    public List<Asset> built() {
        List<Asset> built = new ArrayList<>();
        for (Asset asset : assets) {
            built.addAll(asset instanceof Electrolyser own ? own.units() : List.of(asset));
        }
        built.removeIf(asset -> lifespanOf(asset).isEmpty());
        return built;
    }

    /** The asset that earns a credit. */
    public Optional<Asset> earnerOf(Credit credit) {
        return built().stream()
                .filter(asset -> credit.asset()
                        .equals(asset instanceof Generator generator ? generator.name() : Investment.useOf(asset)))
                .findFirst();
    }

    public Optional<Battery> battery() {
        return assets(Battery.class).stream().findFirst();
    }

    public List<Generator> generators() {
        return generators;
    }

    public GridLink grid() {
        return assets(GridLink.class).get(0);
    }

    public Optional<Electrolyser> electrolyser() {
        return electrolyser;
    }

    public double electrolyserMw() {
        return electrolyser.isPresent() ? electrolyser.get().capacityMw() : 0;
    }

    /** With its stages, and 0 outside its years. */
    public double electrolyserMwIn(int year) {
        return electrolyser.isPresent() ? electrolyser.get().capacityMwIn(year) : 0;
    }

    public List<HydrogenStore> stores() {
        return assets(HydrogenStore.class);
    }

    public List<Contract.Delivery> deliveriesOf(HydrogenStore store) {
        return contracts(Contract.Delivery.class).stream()
                .filter(delivery -> delivery.store().equals(store.name()))
                .toList();
    }

    public List<Contract.Reserve> reservesOf(HydrogenStore store) {
        return contracts(Contract.Reserve.class).stream()
                .filter(reserve -> reserve.store().equals(store.name()))
                .toList();
    }

    public Optional<Contract.PowerPurchase> purchaseOf(Generator generator) {
        return contracts(Contract.PowerPurchase.class).stream()
                .filter(purchase -> purchase.generator().equals(generator.name()))
                .findFirst();
    }

    public Account accountOf(Generator generator) {
        return new Account(
                purchaseOf(generator).isPresent() ? Account.Kind.PURCHASED_GENERATOR : Account.Kind.OWN_GENERATOR,
                generator.name());
    }

    /** Those of the generators of one kind, whoever owns them. */
    public List<Account> accountsOf(Series kind) {
        return generators.stream()
                .filter(generator -> generator.kind() == kind)
                .map(this::accountOf)
                .toList();
    }

    /** Whether an asset would not be there without hydrogen. */
    public boolean servesHydrogen(Asset asset) {
        return asset instanceof Generator generator
                ? purchaseOf(generator).isPresent()
                : !(asset instanceof GridLink || asset instanceof Battery);
    }

    public Plant withoutHydrogen() {
        return new Plant(
                assets.stream().filter(asset -> !servesHydrogen(asset)).toList(),
                contracts.stream().filter(Plant::standsWithoutHydrogen).toList(),
                new Policy(new Policy.BestMargin(policy.foresightHours()), false, 1));
    }

    /** The same plant without some of its assets and contracts. */
    public Plant without(Predicate<Object> part) {
        return new Plant(
                assets.stream().filter(part.negate()).toList(),
                contracts.stream().filter(part.negate()).toList(),
                policy);
    }

    /** The plant that is built with an electrolyser of some size. At size 0, nothing else of the hydrogen plant is. */
    public Plant withElectrolyserMw(double sizeMw) {
        if (electrolyser.isEmpty()) {
            return withoutHydrogen();
        }
        Plant sized = with(Electrolyser.class, own -> own.sized(sizeMw));
        return sizeMw > 0
                ? sized
                : new Plant(
                        sized.assets.stream()
                                .filter(asset -> asset instanceof Electrolyser || !servesHydrogen(asset))
                                .toList(),
                        contracts.stream().filter(Plant::standsAtSizeZero).toList(),
                        policy);
    }

    private static boolean standsWithoutHydrogen(Contract contract) {
        return contract instanceof Contract.PowerSale
                || (contract instanceof Credit credit && !credit.asset().equals(Investment.ELECTROLYSER));
    }

    /** The prices of hydrogen stay, since they still say what power would be worth to an electrolyser. */
    private static boolean standsAtSizeZero(Contract contract) {
        return contract instanceof Contract.PowerSale
                || contract instanceof Credit
                || contract instanceof Contract.HydrogenSale
                || contract instanceof Contract.Collar
                || contract instanceof Contract.Premium;
    }

    /** The same plant with each asset or contract of one kind changed. */
    public <T> Plant with(Class<T> kind, UnaryOperator<T> change) {
        UnaryOperator<Object> changed = part -> kind.isInstance(part) ? change.apply(kind.cast(part)) : part;
        return new Plant(
                assets.stream().map(changed).map(Asset.class::cast).toList(),
                contracts.stream().map(changed).map(Contract.class::cast).toList(),
                policy);
    }

    /** The same plant with a whole year's foresight. */
    public Plant farSighted() {
        return new Plant(assets, contracts, Policy.BEST_MARGIN);
    }

    public Plant plus(Contract contract) {
        return new Plant(
                assets, Stream.concat(contracts.stream(), Stream.of(contract)).toList(), policy);
    }

    /** The same plant without its stores, its contract and its matching. */
    public Plant unlinked() {
        return without(part -> part instanceof Battery
                || isOfStorage(part)
                || part instanceof Contract.Offtake
                || part instanceof Contract.Matching);
    }

    public static boolean isOfStorage(Object part) {
        return part instanceof HydrogenStore || part instanceof Contract.Delivery || part instanceof Contract.Reserve;
    }

    /** The parts whose value a result gives, by name, each with a test for the assets and contracts that it is made of. */
    public Map<String, Predicate<Object>> parts() {
        Map<String, Predicate<Object>> parts = new HashMap<>();
        for (Generator generator : generators()) {
            String name = generator.name();
            parts.put(
                    name,
                    part -> (part instanceof Generator own && own.name().equals(name))
                            || (part instanceof Contract.PowerPurchase bought
                                    && bought.generator().equals(name)));
        }
        battery().ifPresent(present -> parts.put("battery", Battery.class::isInstance));
        stores().forEach(present -> parts.put("storage", Plant::isOfStorage));
        contracts(Contract.Offtake.class).forEach(present -> parts.put("contract", Contract.Offtake.class::isInstance));
        return parts;
    }
}
