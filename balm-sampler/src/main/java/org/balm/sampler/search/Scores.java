package org.balm.sampler.search;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.balm.api.model.Factors;
import org.balm.sampler.state.Point;

/**
 * Products with the matrix of the cells' scores at one point, without forming it: an extra row of factors that is zero
 * on one side has, on that side, the gradient "scores times the other side".
 */
final class Scores {
    private final BiConsumer<Factors, Factors> likelihood;
    private final Factors base;
    private final int layers;

    /** Takes the exact or the rough gradient of the likelihood. */
    Scores(BiConsumer<Factors, Factors> likelihood, Factors base) {
        this.likelihood = likelihood;
        this.base = base;
        layers = base.loadings().length / base.rows();
    }

    /** Returns each pair's sum of scores, with the layers weighted by each of these vectors. */
    double[][] byPair(double[][] ofLayers) {
        Factors at = widened(ofLayers.length);
        for (int l = 0; l < layers; l++) {
            for (int c = 0; c < ofLayers.length; c++) {
                at.loadings()[l * at.rows() + base.rows() + c] = ofLayers[c][l];
            }
        }
        return Arrays.copyOfRange(gradient(at).patterns(), base.rows(), at.rows());
    }

    /** Returns this many centred sums of each layer's scores, with the pairs weighted by these vectors or by zeros. */
    double[][] byLayer(double[][] ofPairs, int count) {
        Factors at = widened(count);
        System.arraycopy(ofPairs, 0, at.patterns(), base.rows(), ofPairs.length);
        double[] sums = gradient(at).loadings();
        double[] means = Point.columnMeans(sums, at.rows());
        double[][] out = new double[count][layers];
        for (int c = 0; c < count; c++) {
            int row = base.rows() + c;
            Arrays.setAll(out[c], l -> sums[l * at.rows() + row] - means[row]);
        }
        return out;
    }

    /** Returns each pair's sum of scores after every latent mean has moved by the same amount. */
    double[] shifted(double shift) {
        Factors at = widened(1);
        Arrays.fill(at.patterns()[base.rows()], shift);
        for (int l = 0; l < layers; l++) {
            at.loadings()[l * at.rows() + base.rows()] = 1;
        }
        return gradient(at).patterns()[base.rows()];
    }

    private Factors gradient(Factors at) {
        Factors out = new Factors(
                new double[at.loadings().length],
                new double[at.rows()][at.patterns()[0].length],
                new double[at.presence().length],
                new double[at.channel().length],
                new double[at.edgePresence().length],
                new double[at.edgeNoise().length]);
        likelihood.accept(at, out);
        return out;
    }

    private Factors widened(int extra) {
        int rows = base.rows() + extra;
        double[] loadings = new double[layers * rows];
        for (int l = 0; l < layers; l++) {
            System.arraycopy(base.loadings(), l * base.rows(), loadings, l * rows, base.rows());
        }
        double[][] patterns = new double[rows][];
        Arrays.setAll(patterns, r -> r < base.rows() ? base.patterns()[r] : new double[base.patterns()[0].length]);
        return new Factors(loadings, patterns, base.presence(), base.channel(), base.edgePresence(), base.edgeNoise());
    }
}
