package windfall.engine.markets;

/**
 * One hour of a jump-diffusion. Given which of the two series jump, the step is bivariate normal, so two normals n1
 * and n2 are enough: the wind moves by windSd n1, and the price by loading n1 + priceSd n2. The arrays are indexed by
 * the wind's jump flag, by the price's, or by 2 x the price's + the wind's. A series jumps if 31 random bits are below
 * its odds.
 */
record HourStep(
        int priceOdds,
        int windOdds,
        float priceKeep,
        float windKeep,
        float windEffect,
        float[] priceMean,
        float[] windMean,
        float[] windSd,
        float[] loading,
        float[] priceSd) {

    static HourStep of(JumpDiffusion model) {
        JumpDiffusion.Factor price = model.price();
        JumpDiffusion.Factor wind = model.wind();
        float[] windSd = new float[2];
        float[] loading = new float[2];
        float[] priceSd = new float[4];
        for (int windJump = 0; windJump < 2; windJump++) {
            double sd = Math.sqrt(variance(wind, windJump));
            double load = sd == 0 ? 0 : model.stepCovariance() / sd;
            windSd[windJump] = (float) sd;
            loading[windJump] = (float) load;
            for (int priceJump = 0; priceJump < 2; priceJump++) {
                priceSd[2 * priceJump + windJump] =
                        (float) Math.sqrt(Math.max(0, variance(price, priceJump) - load * load));
            }
        }
        return new HourStep(
                odds(price),
                odds(wind),
                (float) price.persistence(),
                (float) wind.persistence(),
                (float) model.windEffect(),
                means(price),
                means(wind),
                windSd,
                loading,
                priceSd);
    }

    private static double variance(JumpDiffusion.Factor factor, int jump) {
        return factor.volatility() * factor.volatility() * JumpDiffusion.DT + jump * factor.jumpSd() * factor.jumpSd();
    }

    private static int odds(JumpDiffusion.Factor factor) {
        return (int) (factor.jumpsPerYear() * JumpDiffusion.DT * 0x1p31);
    }

    private static float[] means(JumpDiffusion.Factor factor) {
        double drift = factor.drift() * JumpDiffusion.DT;
        return new float[] {(float) drift, (float) (drift + factor.jumpMean())};
    }
}
