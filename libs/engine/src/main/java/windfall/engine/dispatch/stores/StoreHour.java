package windfall.engine.dispatch.stores;

import windfall.engine.dispatch.MeritOrder;

/**
 * The merit order of one hour as a cost curve of hydrogen, given what the stores take of that hydrogen and of the
 * line. It is reused from hour to hour.
 */
final class StoreHour {
    /** Hydrogen is planned as if a MWh of it cost this much more, so that of two plans of equal margin the one that makes less wins. */
    static final double TIE_BREAK = 1e-7;

    final MeritOrder order;

    private final StoreYear.Converter electrolyser;
    private final StoreYear.Outlet sale;
    private final double lineMw;
    private final double importLimitMw;
    private final int generators;

    /** The imports count as one more step, after the merit order's own. */
    private final int imports;

    /** The steps in the order of cost, with the hydrogen that can be made up to each one's end and what its MWh costs. */
    private final int[] sorted;

    private final double[] upTo;
    private final double[] marginal;
    private final double[] takenMw;
    private int places;

    StoreHour(StoreYear year) {
        order = new MeritOrder(year.supply(), year.market(), false);
        electrolyser = year.electrolyser();
        sale = year.sale();
        lineMw = year.lineMw();
        importLimitMw = year.supply().importLimitMw();
        generators = year.supply().sources().size();
        imports = order.steps();
        sorted = new int[imports + 1];
        upTo = new double[imports + 1];
        marginal = new double[imports + 1];
        takenMw = new double[imports + 1];
    }

    /** Makes the hydrogen that the stores need whatever it costs, and more for sale as far as that pays. */
    void settle(int hour, double needed, double fuelCellsMw) {
        order.offer(hour, Math.max(0, lineMw - fuelCellsMw));
        sortSteps();
        double made = 0;
        double power = 0;
        for (int place = 0; place < places; place++) {
            int step = sorted[place];
            power = Math.min(electrolyser.capacityMw(), power + amount(step));
            upTo[place] = power * electrolyser.efficiency();
            marginal[place] = cost(step) / electrolyser.efficiency() + electrolyser.variableCost();
            double wanted = Math.min(
                    upTo[place], marginal[place] + TIE_BREAK < sale.price() ? needed + sale.limitMw() : needed);
            takenMw[step] = Math.max(0, wanted - made) / electrolyser.efficiency();
            made = Math.max(made, wanted);
        }
        order.take(electrolyserMw(), Double.POSITIVE_INFINITY, 0);
    }

    private void sortSteps() {
        places = 0;
        for (int step = 0; step <= imports; step++) {
            takenMw[step] = 0;
            if (amount(step) > 0) {
                int place = places++;
                for (; place > 0 && cost(sorted[place - 1]) > cost(step); place--) {
                    sorted[place] = sorted[place - 1];
                }
                sorted[place] = step;
            }
        }
    }

    private double amount(int step) {
        return step == imports ? importLimitMw : order.stepMw(step);
    }

    private double cost(int step) {
        return step == imports ? order.importPrice() : order.stepCost(step);
    }

    double electrolyserMw() {
        double sum = 0;
        for (double taken : takenMw) {
            sum += taken;
        }
        return sum;
    }

    double importedMw() {
        return takenMw[imports];
    }

    /** What the electrolyser takes of a generator's spare power, whose step has the generator's number. */
    double spareTakenMw(int source) {
        return takenMw[source];
    }

    double exportedMw(int source) {
        return generators == 1 ? Math.max(0, order.stepMw(1) - takenMw[1]) : order.exportedMw(source);
    }

    /** What is left of the line. */
    double room(double fuelCellsMw) {
        double room = lineMw - fuelCellsMw;
        for (int source = 0; source < generators; source++) {
            room -= exportedMw(source);
        }
        return Math.max(0, room);
    }

    double mostHydrogen() {
        return places == 0 ? 0 : upTo[places - 1];
    }

    /** What a MWh of power earns as hydrogen that is sold at once. */
    double saleValue() {
        return (sale.price() - electrolyser.variableCost()) * electrolyser.efficiency();
    }

    /** How much more power the electrolyser and the offtake limit would allow to be made into hydrogen for sale. */
    double roomForSaleMw(double needed) {
        return Math.max(
                0,
                Math.min(electrolyser.capacityMw(), (needed + sale.limitMw()) / electrolyser.efficiency())
                        - electrolyserMw());
    }

    /** What the next MWh for the stores costs once they take {@code at}: making it, or else selling one less. */
    double marginalCost(double at) {
        return Math.max(making(at), Math.min(sale.price(), making(at + sale.limitMw())));
    }

    private double making(double at) {
        for (int place = 0; place < places; place++) {
            if (at < upTo[place]) {
                return marginal[place];
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The next amount above {@code at} at which that cost can change. */
    double nextCorner(double at) {
        double next = mostHydrogen();
        for (int place = 0; place < places; place++) {
            double end = upTo[place];
            next = end > at + 1e-9 && end < next ? end : next;
            double shifted = end - sale.limitMw();
            next = shifted > at + 1e-9 && shifted < next ? shifted : next;
        }
        return next;
    }
}
