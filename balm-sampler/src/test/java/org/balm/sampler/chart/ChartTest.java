package org.balm.sampler.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.balm.sampler.Differences.assertGradient;

import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.balm.api.Seeds;
import org.balm.api.model.Factors;
import org.balm.sampler.Cases;
import org.balm.sampler.state.Point;

class ChartTest {
    @Property(tries = 60, seed = "1")
    void theSamplingGradientMatchesDifferences(@ForAll long seed) {
        Setting setting = Setting.of(seed);
        Chart chart = setting.chart();
        assertGradient(chart, Setting.near(chart.encode(setting.anchor().point(), Gauge.TYPICAL), seed));
    }

    @Property(tries = 40, seed = "2")
    void theSearchGradientMatchesDifferences(@ForAll long seed) {
        Setting setting = Setting.of(seed);
        Point point = setting.anchor().point();
        Chart chart = Chart.forSearch(
                setting.posterior(),
                setting.likelihood(),
                point,
                setting.curvature(),
                new CellInformation(setting.posterior()));
        assertGradient(chart, Setting.near(chart.encode(point, Gauge.TYPICAL), seed));
    }

    @Property(tries = 40, seed = "3")
    void theStandInsGradientMatchesDifferences(@ForAll long seed) {
        Setting setting = Setting.of(seed);
        FaintChart chart = new FaintChart(
                setting.posterior(),
                setting.likelihood(),
                setting.anchor(),
                setting.anchor().point(),
                Optional.empty());
        assertGradient(chart, Setting.near(chart.encode(Gauge.TYPICAL), seed));
    }

    @Property(tries = 60, seed = "4")
    void encodingKeepsTheLikelihood(@ForAll long seed) {
        Setting setting = Setting.of(seed);
        Chart chart = setting.chart();
        Point point = chart.decode(Setting.near(chart.encode(setting.anchor().point(), Gauge.TYPICAL), seed));
        double[] position = chart.encode(point, Gauge.drawnFrom(Seeds.stream(seed, 2)));
        double[] byLayer = new double[setting.posterior().shape().layers()];
        double asDraw = setting.likelihood()
                .value(Factors.of(point.parameters(setting.posterior(), new double[0]), Cases.KERNELS), byLayer);
        assertThat(chart.value(position, byLayer) - chart.logPrior(position)).isCloseTo(asDraw, within(1e-7));
    }
}
