package windfall.engine.finance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The flows and rates are those of numpy-financial's tests. */
class ReturnsTest {

    @Test
    void ratesMatchPublishedValues() {
        assertThat(Returns.internalRates(-150000, 15000, 25000, 35000, 45000, 60000))
                .singleElement()
                .satisfies(rate -> assertThat(rate).isCloseTo(0.052432889, within(1e-9)));
        assertThat(Returns.internalRates(-100, 0, 0, 74).get(0)).isCloseTo(-0.095495830, within(1e-9));
        assertThat(Returns.internalRates(-100, 100).get(0)).isCloseTo(0, within(1e-12));
    }

    /** These flows are worth 0 at -87 %, 8.86 % and 70.96 %, and are worth more than 0 between the last two. */
    @Test
    void ofSeveralRatesTheOneThatAgreesWithTheNpvIsGiven() {
        double[] flows = {-5, 10.5, 1, -8, 1};
        assertThat(Returns.internalRates(flows)).hasSize(3);
        assertThat(Returns.rateOfReturn(0.1, flows)).hasValueCloseTo(0.7096, within(1e-4));
        assertThat(Returns.rateOfReturn(0.9, flows)).hasValueCloseTo(0.7096, within(1e-4));
        assertThat(Returns.rateOfReturn(0.08, flows)).isEmpty();
    }

    @Test
    void singleRateIsGivenUnlessItContradictsTheNpv() {
        assertThat(Returns.rateOfReturn(0.08, -100, 10)).hasValueCloseTo(-0.9, within(1e-12));
        assertThat(Returns.rateOfReturn(0.08, -100, 108)).hasValueCloseTo(0.08, within(1e-12));
        assertThat(Returns.rateOfReturn(0.08, 100, -120)).isEmpty();
    }

    @Test
    void flowsOfOneSignHaveNoRate() {
        assertThat(Returns.internalRates(1, 2, 3)).isEmpty();
        assertThat(Returns.internalRates(0, 0, 0)).isEmpty();
    }

    @Test
    void paybackIsWhenTheTotalStaysAboveZero() {
        assertThat(Returns.payback(-100, new double[] {60, 60, -50, 60})).isEqualTo(3.5);
        assertThat(Returns.payback(-100, new double[] {10, 10})).isNull();
    }
}
