package windfall.engine.dispatch.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import windfall.engine.dispatch.Gaps;
import windfall.engine.dispatch.RandomPlants;
import windfall.engine.dispatch.programme.PlantYear;
import windfall.engine.dispatch.programme.Statement;
import windfall.engine.series.MarketYear;
import windfall.engine.series.SeriesKey;
import windfall.engine.series.Stepwise;

class RoundsTest {

    private static double margin(PlantYear year) {
        Solvers solvers = new Solvers(Statement.relaxed(year), new LinkPlanner(), new Columns());
        Window whole = new Window(0, year.market().steps(), Optional.empty());
        return solvers.valuer()
                .margin(new Rounds(solvers, whole, Optional.empty())
                        .plan()
                        .orElseThrow()
                        .plan()
                        .mw());
    }

    /** Nothing changes within an hour, so a battery gains nothing from shorter steps. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void quarterHoursEarnWhatTheirHoursDo(int seed) {
        PlantYear year = Gaps.year(RandomPlants.withBattery(seed), RandomPlants.month(seed, Gaps.SINGLE));
        int steps = 4 * year.market().steps();
        Map<SeriesKey, Stepwise> quarters = new HashMap<>(year.market().series());
        quarters.replaceAll((name, hours) -> Stepwise.of(steps, step -> hours.at(step / 4)));
        PlantYear finer = year.on(new MarketYear(quarters, steps, 4));
        assertThat(margin(finer)).isCloseTo(margin(year), within(1e-5 * margin(year)));
    }
}
