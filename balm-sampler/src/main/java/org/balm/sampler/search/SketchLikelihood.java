package org.balm.sampler.search;

import java.util.Arrays;
import org.balm.api.compute.Kernels;
import org.balm.api.model.Factors;
import org.balm.api.model.Likelihood;
import org.balm.sampler.dense.Matrices;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.state.Point;

/**
 * The likelihood of a {@link Sketch}, up to a constant. The mean network follows its {@link MeanCurves}, the stand-ins'
 * departures from it have a quadratic, and stiff springs hold the scalars. It never changes, so threads may share it.
 */
final class SketchLikelihood implements Likelihood {
    private final Factors anchor;
    private final MeanCurves curves;
    private final double[] bends;
    private final double spring;
    private final Kernels kernels;

    /** By stand-in and pair, the quadratic's slope where no stand-in departs from the mean. */
    private final double[][] pulls;

    /**
     * Expands around the anchor.
     *
     * @param slopes by stand-in and pair, the slope at the anchor; they sum to zero over the stand-ins
     * @param bends by pair, the curvature for one stand-in
     */
    SketchLikelihood(
            Factors anchor, MeanCurves curves, double[][] slopes, double[] bends, double spring, Kernels kernels) {
        this.anchor = anchor;
        this.curves = curves;
        this.bends = bends;
        this.spring = spring;
        this.kernels = kernels;
        double[] means = Point.columnMeans(anchor.loadings(), anchor.rows());
        double[][] departures = new double[slopes.length][];
        Vectors.split(anchor.loadings(), anchor.rows(), departures);
        Arrays.stream(departures).forEach(row -> kernels.axpy(-1, means, row, row.length));
        pulls = Matrices.times(departures, bent(anchor), kernels);
        Arrays.setAll(pulls, l -> Vectors.plus(pulls[l], 1, slopes[l], kernels));
    }

    @Override
    public double value(Factors at, double[] byLayer) {
        throw new UnsupportedOperationException("A sketch is only climbed");
    }

    @Override
    public double roughGradient(Factors at, Factors gradient) {
        return gradient(at, gradient);
    }

    @Override
    public double gradient(Factors at, Factors gradient) {
        int rows = at.rows();
        int pairs = bends.length;
        double[] means = Point.columnMeans(at.loadings(), rows);
        double[] slopes = Vectors.combine(means, at.patterns(), kernels);
        double sum = curves.evaluate(slopes);
        double[][] bent = bent(at);
        double[][] gram = Matrices.products(bent, at.patterns(), kernels);
        double[][] spread = moments(at, means);
        for (int r = 0; r < rows; r++) {
            double[] out = gradient.patterns()[r];
            Arrays.fill(out, 0);
            kernels.axpy(means[r], slopes, out, pairs);
            for (int s = 0; s < rows; s++) {
                kernels.axpy(-spread[r][s], bent[s], out, pairs);
            }
            double byMean = kernels.dot(slopes, at.patterns()[r], pairs) / pulls.length;
            for (int l = 0; l < pulls.length; l++) {
                double departure = at.loadings()[l * rows + r] - means[r];
                double pull = kernels.dot(pulls[l], at.patterns()[r], pairs);
                double back = 0;
                for (int s = 0; s < rows; s++) {
                    back += gram[r][s] * (at.loadings()[l * rows + s] - means[s]);
                }
                kernels.axpy(departure, pulls[l], out, pairs);
                gradient.loadings()[l * rows + r] = byMean + pull - back;
                sum += departure * (pull - back / 2);
            }
        }
        for (int i = 0; i < at.presence().length; i++) {
            sum += hold(at.presence()[i] - anchor.presence()[i], 1, gradient.presence(), i);
        }
        for (int i = 0; i < at.channel().length; i++) {
            sum += hold(at.channel()[i] - anchor.channel()[i], anchor.channel()[i], gradient.channel(), i);
        }
        return sum;
    }

    private double hold(double stretch, double unit, double[] gradient, int at) {
        gradient[at] = -spring * stretch / (unit * unit);
        return gradient[at] * stretch / 2;
    }

    /** Returns a stand-in's information about its loadings. */
    double[][] gram(Factors at) {
        return Matrices.products(bent(at), at.patterns(), kernels);
    }

    private double[][] bent(Factors at) {
        return Arrays.stream(at.patterns())
                .map(row -> Vectors.product(bends, row))
                .toArray(double[][]::new);
    }

    private double[][] moments(Factors at, double[] about) {
        int rows = at.rows();
        double[][] moments = new double[rows][rows];
        for (int first = 0; first < at.loadings().length; first += rows) {
            for (int r = 0; r < rows; r++) {
                for (int s = 0; s < rows; s++) {
                    moments[r][s] += (at.loadings()[first + r] - about[r]) * (at.loadings()[first + s] - about[s]);
                }
            }
        }
        return moments;
    }

    @Override
    public void layerInformation(Factors at, double[] out) {
        double[] gram = Vectors.joined(gram(at));
        Arrays.setAll(out, i -> gram[i % gram.length]);
    }

    @Override
    public void pairInformation(Factors at, double[][] out) {
        double[][] moments = moments(at, new double[at.rows()]);
        for (int r = 0, entry = 0; r < at.rows(); r++) {
            for (int s = 0; s <= r; s++, entry++) {
                System.arraycopy(Vectors.scaled(moments[r][s], bends), 0, out[entry], 0, bends.length);
            }
        }
    }
}
