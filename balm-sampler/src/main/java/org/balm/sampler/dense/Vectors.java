package org.balm.sampler.dense;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.balm.api.compute.Kernels;

/** Whole-vector steps that the kernels leave out. */
public final class Vectors {
    private Vectors() {}

    /** Multiplies a vector in place. */
    public static void scale(double factor, double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= factor;
        }
    }

    /** Returns a multiple of a vector. */
    public static double[] scaled(double factor, double[] vector) {
        double[] out = vector.clone();
        scale(factor, out);
        return out;
    }

    /** Returns the entrywise product. */
    public static double[] product(double[] x, double[] y) {
        double[] out = new double[x.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = x[i] * y[i];
        }
        return out;
    }

    /** Adds a multiple of the entrywise product to a sum. */
    public static void addProduct(double factor, double[] x, double[] y, double[] sum) {
        for (int i = 0; i < x.length; i++) {
            sum[i] += factor * x[i] * y[i];
        }
    }

    /** Returns {@code x + factor * y}. */
    public static double[] plus(double[] x, double factor, double[] y, Kernels kernels) {
        double[] out = x.clone();
        kernels.axpy(factor, y, out, out.length);
        return out;
    }

    /** Returns the combination of the first vectors with these coefficients. */
    public static double[] combine(double[] coefficients, double[][] vectors, Kernels kernels) {
        double[] out = new double[vectors[0].length];
        for (int k = 0; k < coefficients.length; k++) {
            kernels.axpy(coefficients[k], vectors[k], out, out.length);
        }
        return out;
    }

    /** Scales a vector to length 1 and returns its length before. */
    public static double normalise(double[] vector, Kernels kernels) {
        double length = Math.sqrt(kernels.dot(vector, vector, vector.length));
        scale(1 / length, vector);
        return length;
    }

    /** Removes a vector's component along a unit vector, and returns that component. */
    public static double remove(double[] unit, double[] vector, Kernels kernels) {
        double component = kernels.dot(unit, vector, vector.length);
        kernels.axpy(-component, unit, vector, vector.length);
        return component;
    }

    /** Returns independent standard normal values. */
    public static double[] gaussian(int length, RandomGenerator random) {
        double[] out = new double[length];
        for (int i = 0; i < length; i++) {
            out[i] = random.nextGaussian();
        }
        return out;
    }

    /** Returns copies of one value. */
    public static double[] filled(int length, double value) {
        double[] out = new double[length];
        Arrays.fill(out, value);
        return out;
    }

    /** Returns the vectors end to end. */
    public static double[] joined(double[]... parts) {
        double[] out =
                new double[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
        int at = 0;
        for (double[] part : parts) {
            System.arraycopy(part, 0, out, at, part.length);
            at += part.length;
        }
        return out;
    }

    /** Fills in the parts with copies of a vector's first stretches of one length. */
    public static void split(double[] whole, int length, double[][] parts) {
        Arrays.setAll(parts, i -> Arrays.copyOfRange(whole, i * length, (i + 1) * length));
    }

    /** Returns the sum of the entries. */
    public static double sum(double[] vector) {
        double sum = 0;
        for (double value : vector) {
            sum += value;
        }
        return sum;
    }
}
