package org.balm.sampler.state;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.balm.api.compute.Kernels;
import org.balm.api.model.Shape;
import org.balm.sampler.dense.Eigen;
import org.balm.sampler.dense.Vectors;

/**
 * All templates in spectral form. Direction {@code template * rank + k} is one eigenpair; a template's vectors are
 * orthonormal. During the mode search a direction may be unused: its value is zero and its vector means nothing.
 *
 * @param values the paper's tau times gamma
 */
public record Templates(int rank, double[][] vectors, double[] values, double tau) {
    /** Returns templates with every direction unused. */
    public static Templates empty(Shape shape) {
        int directions = shape.templates() * shape.rank();
        return new Templates(shape.rank(), new double[directions][shape.nodes()], new double[directions], 1);
    }

    /** Returns the number of templates. */
    public int count() {
        return values.length / rank;
    }

    /** Returns whether every direction is in use. */
    public boolean full() {
        return Arrays.stream(values).allMatch(value -> value != 0);
    }

    /** Returns one template's eigenpairs that are in use. */
    public Eigen of(int template) {
        int[] used = IntStream.range(template * rank, (template + 1) * rank)
                .filter(d -> values[d] != 0)
                .toArray();
        return new Eigen(
                Arrays.stream(used).mapToDouble(d -> values[d]).toArray(),
                Arrays.stream(used).mapToObj(d -> vectors[d]).toArray(double[][]::new));
    }

    /** Returns a copy in which one template has these eigenpairs, and its other directions are unused. */
    public Templates with(int template, Eigen pairs) {
        Templates copy = new Templates(rank, vectors.clone(), values.clone(), tau);
        Arrays.fill(copy.values, template * rank, (template + 1) * rank, 0);
        System.arraycopy(pairs.values(), 0, copy.values, template * rank, pairs.values().length);
        System.arraycopy(pairs.vectors(), 0, copy.vectors, template * rank, pairs.values().length);
        return copy;
    }

    /** Returns a copy with every eigenvalue multiplied by a factor, and tau by its size. */
    public Templates scaled(double factor) {
        return new Templates(rank, vectors, Vectors.scaled(factor, values), tau * Math.abs(factor));
    }

    /** Writes one template's entries, pair by pair. */
    public void entries(int template, Kernels kernels, double[] pairs) {
        double[][] right = Arrays.copyOfRange(vectors, template * rank, (template + 1) * rank);
        double[][] left = new double[rank][];
        Arrays.setAll(left, k -> Vectors.scaled(values[template * rank + k], right[k]));
        kernels.lowRankToPairs(right[0].length, left, right, pairs);
    }
}
