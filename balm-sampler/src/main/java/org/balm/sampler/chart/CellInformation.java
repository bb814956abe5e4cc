package org.balm.sampler.chart;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.balm.api.model.ChannelDensity;
import org.balm.api.model.Factors;
import org.balm.api.model.Posterior;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.state.Curvature;
import org.balm.sampler.state.PairTotals;
import org.balm.sampler.state.Point;
import org.balm.sampler.state.Templates;

/** A cell's average Fisher information about its mean, as a smooth function of the scalars alone. */
public final class CellInformation {
    private static final double NUDGE = 1e-5;

    private final ChannelDensity channel;
    private final double density;
    private final double typicalMean;
    private final double presenceVariance;
    private final double copies;

    /** Counts the edges, and takes each pair's chance of one from its own frequency. */
    public CellInformation(Posterior posterior) {
        channel = posterior.channel();
        PairTotals totals = PairTotals.of(posterior);
        double cells = (double) posterior.shape().layers() * posterior.shape().pairs();
        density = Vectors.sum(totals.present()) / cells;
        typicalMean = totals.mean();
        presenceVariance = IntStream.range(0, posterior.shape().pairs())
                        .mapToDouble(p -> totals.present()[p]
                                * totals.absent()[p]
                                / (totals.present()[p] + totals.absent()[p] + 1))
                        .sum()
                / cells;
        copies = 1;
    }

    private CellInformation(CellInformation other, double copies) {
        channel = other.channel;
        density = other.density;
        typicalMean = other.typicalMean;
        presenceVariance = other.presenceVariance;
        this.copies = copies;
    }

    /** Returns the same for a cohort in which each layer stands for this many. */
    public CellInformation withCopies(double count) {
        return new CellInformation(this, count);
    }

    double copies() {
        return copies;
    }

    /** Returns the templates without the directions that are too weak to stay put in the posterior. */
    public Templates strongPart(Point point) {
        Templates templates = point.templates();
        double[] weights = point.weights();
        double[] squares = Point.columnMeans(Vectors.product(weights, weights), templates.count());
        double unit = at(point.presence(), point.channel())
                * weights.length
                / templates.count()
                / templates.vectors()[0].length;
        double[] values = templates.values().clone();
        Arrays.setAll(
                values,
                d -> values[d] * values[d] * squares[d / templates.rank()] * unit > Curvature.STRONG ? values[d] : 0);
        return new Templates(templates.rank(), templates.vectors(), values, templates.tau());
    }

    double at(double[] presence, double[] theta) {
        return density * channel.information(typicalMean, theta) + presenceVariance * presence[1] * presence[1];
    }

    /** Adds a multiple of the information's gradient. */
    void addGradient(double factor, Factors factors, Factors gradient) {
        gradient.presence()[1] += factor * 2 * presenceVariance * factors.presence()[1];
        double here = channel.information(typicalMean, factors.channel());
        for (int i = 0; i < factors.channel().length; i++) {
            double[] moved = factors.channel().clone();
            moved[i] *= 1 + NUDGE;
            gradient.channel()[i] += factor
                    * density
                    * (channel.information(typicalMean, moved) - here)
                    / (NUDGE * factors.channel()[i]);
        }
    }
}
