package windfall.engine.markets.fit;

import org.apache.commons.math3.linear.RealMatrix;
import windfall.engine.markets.Seasons;
import windfall.engine.series.History;

/** The seasonal terms of each hour that has both a price and wind, and their Gram matrix. */
record Regressors(int[] hours, double[][] rows, RealMatrix gram) {

    static Regressors of(History history, int originYear) {
        int[] hours = history.complete().toArray();
        double[][] rows = new double[hours.length][Seasons.TERMS];
        for (int i = 0; i < hours.length; i++) {
            int year = history.yearOf(hours[i]);
            Seasons.terms(originYear, year, hours[i] - history.startOf(year), rows[i]);
        }
        return new Regressors(hours, rows, NeweyWest.of(hours, rows, 0));
    }
}
