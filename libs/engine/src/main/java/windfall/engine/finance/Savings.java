package windfall.engine.finance;

/** An account that puts each of some payments aside in equal parts, over the years since the one before. */
record Savings(double[] deposit, double[] balance) {
    Savings(int years) {
        this(new double[years], new double[years]);
    }

    /** A year's balance is that at its end, after any payment. Saving starts with the asset. */
    void putAside(double[] paid, int firstYear) {
        for (int first = firstYear, year = firstYear; year < paid.length; year++) {
            if (paid[year] > 0) {
                double part = paid[year] / (year - first + 1);
                for (int saving = first; saving <= year; saving++) {
                    deposit[saving] += part;
                    balance[saving] += saving < year ? part * (saving - first + 1) : 0;
                }
                first = year + 1;
            }
        }
    }
}
