package windfall.engine.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class MomentsTest {
    @Test
    void unitsThatSpanBatchesGiveTheSameErrorInAnyOrder() {
        double[] values = new Random(1).doubles(100).toArray();
        List<Moments> pairs = new ArrayList<>(IntStream.range(0, 50)
                .mapToObj(pair -> Moments.of(Arrays.copyOfRange(values, 2 * pair, 2 * pair + 2), 2 * pair, 16))
                .toList());
        Collections.shuffle(pairs, new Random(2));
        Moments pooled = pairs.stream().reduce(Moments.NONE, Moments::plus);
        assertThat(pooled.units()).isEqualTo(6);
        assertThat(pooled.mean()).isCloseTo(StatUtils.mean(values), within(1e-12));
        assertThat(pooled.standardError()).isCloseTo(Moments.of(values, 16).standardError(), within(1e-12));
    }
}
