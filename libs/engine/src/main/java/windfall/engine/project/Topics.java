package windfall.engine.project;

import java.util.List;
import java.util.Map;
import windfall.engine.model.Uncertainty.Topic;

/** Says what an uncertain key is about, so that nothing below the project file has to read keys. */
final class Topics {

    /** The first that matches holds. */
    private static final List<Map.Entry<String, Topic>> BY_KEY = List.of(
            Map.entry("market\\..*price_per_mwh", Topic.POWER_PRICE),
            Map.entry(".*capacity_factor", Topic.YIELD),
            Map.entry(".*\\.(curtailed_share|degradation_per_year)", Topic.OUTPUT),
            Map.entry("hydrogen\\.(price_per_kg|gas_parity.*)", Topic.HYDROGEN_PRICE),
            Map.entry("hydrogen\\..*", Topic.HYDROGEN_TERMS),
            Map.entry("electrolyser\\..*(kwh_per_kg|_hours)", Topic.EFFICIENCY),
            Map.entry("electrolyser\\.capex_per_kw", Topic.ELECTROLYSER_CAPEX),
            Map.entry("(wind|solar|generators.*)\\.capex_per_kw", Topic.GENERATOR_CAPEX),
            Map.entry("battery\\.capex.*", Topic.BATTERY_CAPEX),
            Map.entry("storage.*capex.*", Topic.STORAGE_CAPEX),
            Map.entry(".*(opex|variable_cost).*", Topic.OPERATING_COST));

    private Topics() {}

    static Topic of(String key) {
        return BY_KEY.stream()
                .filter(entry -> key.matches(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Topic.OTHER);
    }
}
