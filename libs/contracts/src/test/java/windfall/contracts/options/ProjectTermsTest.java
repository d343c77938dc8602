package windfall.contracts.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import windfall.contracts.BareEngine;
import windfall.contracts.Cases;
import windfall.contracts.input.Documents;
import windfall.contracts.input.OptionFile;
import windfall.engine.options.OptionResult;

/** How an option treats a project's years of construction, and the indexation of its support. */
class ProjectTermsTest {
    private static OptionResult price(String... changes) {
        ObjectNode option = Documents.parse("{price: {volatility: 0}, risk_free_rate: 0.05, wait_years: 0}")
                .deepCopy();
        option.set(
                "project",
                Cases.fault("full-load", "lifetime_years=10", "finance.discount_rate=0.1", "simulation.paths=4000"));
        return BareEngine.run(OptionFile.read(Cases.with(option, changes)).study(), null);
    }

    /** The plant makes 175,200 kg a year, each 1.50 above its power. It pays 50,000 at the decision, and 50,000 a year later. */
    @Test
    void payoffIsDatedAtTheDecisionToBuild() {
        double annuity = (1 - Math.pow(1.1, -10)) / 0.1;
        assertThat(price("project.finance.construction_years=2").npvNow())
                .isCloseTo(175_200 * 1.5 * annuity / 1.21 - 50_000 - 50_000 / 1.1, withinPercentage(0.01));
    }

    /** At the money, a year's output is a call on the price, which by the first year has moved for three years. */
    @Test
    void priceGoesOnMovingWhileThePlantIsBuilt() {
        double call = 2.5 * (2 * new NormalDistribution().cumulativeProbability(0.3 * Math.sqrt(3) / 2) - 1);
        OptionResult result = price(
                "price.volatility=0.3",
                "project.finance.construction_years=3",
                "project.lifetime_years=1",
                "project.hydrogen.price_per_kg=2.5",
                "project.electrolyser.capex_per_kw=0");
        assertThat(result.npvNow()).isCloseTo(175_200 * call / Math.pow(1.1, 4), withinPercentage(1));
    }

    @Test
    void floorCanBeHeldFixedAndSaysWhenItIsNot() {
        String[] floor = {
            "support.floor=5",
            "project.finance.inflation=0.03",
            "project.finance.discount_rate=0",
            "project.lifetime_years=2"
        };
        OptionResult indexed = price(floor);
        OptionResult fixed =
                price(Stream.concat(Stream.of(floor), Stream.of("project.finance.not_indexed=[hydrogen.support.floor]"))
                        .toArray(String[]::new));
        assertThat(indexed.npvNow() - fixed.npvNow()).isCloseTo(175_200 * 0.15, within(1.0));
        assertThat(indexed.warnings()).anyMatch(warning -> warning.contains("floor follows the project's inflation"));
        assertThat(fixed.warnings())
                .noneMatch(warning -> warning.contains("follows the project's inflation"))
                .anyMatch(warning -> warning.contains("real rates"));
    }
}
