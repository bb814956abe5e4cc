package org.balm.linalg.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.FMA;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.balm.linalg.vector.Elementary.E1;
import static org.balm.linalg.vector.Elementary.E10;
import static org.balm.linalg.vector.Elementary.E2;
import static org.balm.linalg.vector.Elementary.E3;
import static org.balm.linalg.vector.Elementary.E4;
import static org.balm.linalg.vector.Elementary.E5;
import static org.balm.linalg.vector.Elementary.E6;
import static org.balm.linalg.vector.Elementary.E7;
import static org.balm.linalg.vector.Elementary.E8;
import static org.balm.linalg.vector.Elementary.E9;
import static org.balm.linalg.vector.Lanes.D;
import static org.balm.linalg.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The vector loops in double precision. They select by integer arithmetic on the values' bits, since Java 17 has no
 * mask registers and its floating minimum is slow.
 */
final class DoubleBlocks extends VectorBlocks<double[]> {
    private static final int TOP = Long.SIZE - 1;
    private static final int DIGITS = 52;
    private static final int LEAD = HEADER_GAP / Double.BYTES;
    private static final double BIASED_ROUNDER = Elementary.ROUNDER + Double.MAX_EXPONENT;
    private static final LongVector SIGN = bits(-0.0);
    private static final LongVector SIZE = SIGN.not();
    private static final LongVector ONE = bits(1);
    private static final LongVector MANTISSA = bits(Double.MIN_NORMAL).sub(1);
    private static final LongVector INFINITY = bits(Double.POSITIVE_INFINITY);
    private static final LongVector LOWEST_NAN = INFINITY.add(1);
    private static final LongVector TO_SIGN = SIGN.sub(INFINITY);

    /** Odds below 2 to the minus this are not told apart, which keeps slow subnormal numbers away. */
    private static final LongVector FAR = bits(200);

    private final double[] lanes = new double[LAYERS * DOUBLES];
    private final double[] odds = new double[LEAD + RUN * DOUBLES];
    private final long[] powers = new long[DOUBLES];
    private final Loops<double[]> loops = new Loops<>(
            (values, means, scores, from, to, scale, unused) -> residualRun(values, means, scores, from, to, scale),
            (values, means, scores, from, to, unused, unusedToo) -> keepRun(values, scores, from, to),
            this::dampedRun,
            (values, means, scores, from, to, offset, slope) -> oddsRun(means, from, to, offset, slope),
            this::presenceRun);

    DoubleBlocks() {
        super(DOUBLES);
    }

    @Override
    Loops<double[]> loops() {
        return loops;
    }

    private void residualRun(double[] values, double[] means, double[] scores, int from, int to, double scale) {
        DoubleVector squares = DoubleVector.zero(D);
        for (int i = from; i < to; i += DOUBLES) {
            DoubleVector y = DoubleVector.fromArray(D, values, i);
            LongVector edge = y.reinterpretAsLongs().and(SIZE).sub(INFINITY).lanewise(ASHR, TOP);
            DoubleVector r = y.sub(DoubleVector.fromArray(D, means, i))
                    .reinterpretAsLongs()
                    .and(edge)
                    .reinterpretAsDoubles();
            r.mul(scale).intoArray(scores, i);
            squares = r.fma(r, squares);
        }
        squares.intoArray(lanes, 0);
    }

    private void keepRun(double[] values, double[] scores, int from, int to) {
        DoubleVector total = DoubleVector.zero(D);
        for (int i = from; i < to; i += DOUBLES) {
            LongVector edge = DoubleVector.fromArray(D, values, i)
                    .reinterpretAsLongs()
                    .and(SIZE)
                    .sub(INFINITY)
                    .lanewise(ASHR, TOP);
            DoubleVector kept = DoubleVector.fromArray(D, scores, i)
                    .reinterpretAsLongs()
                    .and(edge)
                    .reinterpretAsDoubles();
            kept.intoArray(scores, i);
            total = kept.add(total);
        }
        total.intoArray(lanes, 0);
    }

    private void dampedRun(
            double[] values, double[] means, double[] scores, int from, int to, double damping, double scale) {
        DoubleVector product = DoubleVector.broadcast(D, 1);
        DoubleVector squares = DoubleVector.zero(D);
        LongVector exponents = ONE.sub(ONE);
        for (int i = from; i < to; i += DOUBLES) {
            DoubleVector y = DoubleVector.fromArray(D, values, i);
            LongVector edge = y.reinterpretAsLongs().and(SIZE).sub(INFINITY).lanewise(ASHR, TOP);
            DoubleVector r = y.sub(DoubleVector.fromArray(D, means, i))
                    .reinterpretAsLongs()
                    .and(edge)
                    .reinterpretAsDoubles();
            DoubleVector k = r.mul(r).fma(damping, 1);
            DoubleVector damped = r.div(k);
            damped.mul(scale).intoArray(scores, i);
            squares = damped.fma(r, squares);
            LongVector bits = k.reinterpretAsLongs();
            exponents = bits.lanewise(LSHR, DIGITS).add(exponents);
            product = bits.and(MANTISSA).or(ONE).reinterpretAsDoubles().mul(product);
        }
        product.intoArray(lanes, 0);
        squares.intoArray(lanes, DOUBLES);
        exponents.intoArray(powers, 0);
    }

    @Override
    long exponentSum(int count) {
        long total = (long) -count * Double.MAX_EXPONENT;
        for (int lane = 0; lane < DOUBLES; lane++) {
            total += powers[lane];
        }
        return total;
    }

    private void oddsRun(double[] means, int from, int to, double offset, double slope) {
        DoubleVector rounder = DoubleVector.broadcast(D, BIASED_ROUNDER);
        int shift = LEAD - from;
        for (int i = from; i < to; i += DOUBLES) {
            DoubleVector x = DoubleVector.fromArray(D, means, i).fma(slope, offset);
            DoubleVector distance = x.reinterpretAsLongs().and(SIZE).min(FAR).reinterpretAsDoubles();
            DoubleVector rounded = rounder.sub(distance);
            DoubleVector f = rounder.sub(rounded).sub(distance);
            DoubleVector square = f.mul(f);
            DoubleVector even = square.fma(E10, E8)
                    .lanewise(FMA, square, E6)
                    .lanewise(FMA, square, E4)
                    .lanewise(FMA, square, E2);
            DoubleVector odd = square.fma(E9, E7)
                    .lanewise(FMA, square, E5)
                    .lanewise(FMA, square, E3)
                    .lanewise(FMA, square, E1);
            DoubleVector power = even.fma(f, odd).lanewise(FMA, f, 1.0);
            power.mul(rounded.reinterpretAsLongs().lanewise(LSHL, DIGITS).reinterpretAsDoubles())
                    .intoArray(odds, shift + i);
        }
    }

    private void presenceRun(double[] values, double[] means, double[] scores, int from, int to, double a0, double a1) {
        DoubleVector ones = DoubleVector.broadcast(D, 1);
        DoubleVector slope = DoubleVector.broadcast(D, a1);
        DoubleVector intercept = DoubleVector.broadcast(D, a0);
        DoubleVector product = ones;
        DoubleVector linear = DoubleVector.zero(D);
        DoubleVector byIntercept = linear;
        DoubleVector bySlope = linear;
        int shift = LEAD - from;
        for (int i = from; i < to; i += DOUBLES) {
            LongVector size =
                    DoubleVector.fromArray(D, values, i).reinterpretAsLongs().and(SIZE);
            LongVector flip = size.add(TO_SIGN).and(SIGN);
            LongVector observed = size.sub(LOWEST_NAN).lanewise(ASHR, TOP);
            DoubleVector mean = DoubleVector.fromArray(D, means, i);
            LongVector t = mean.fma(slope, intercept)
                    .reinterpretAsLongs()
                    .lanewise(XOR, flip)
                    .and(observed);
            LongVector small = DoubleVector.fromArray(D, odds, shift + i)
                    .reinterpretAsLongs()
                    .and(observed);
            DoubleVector total = small.reinterpretAsDoubles().add(ones);
            // The chance of the other outcome is 1 / total if t is negative, and otherwise small / total.
            LongVector negative = t.lanewise(ASHR, TOP);
            DoubleVector surprise = negative.and(ONE)
                    .max(small)
                    .lanewise(XOR, flip)
                    .reinterpretAsDoubles()
                    .div(total);
            surprise.fma(slope, DoubleVector.fromArray(D, scores, i)).intoArray(scores, i);
            product = total.mul(product);
            linear = t.and(negative).reinterpretAsDoubles().add(linear);
            byIntercept = surprise.add(byIntercept);
            bySlope = surprise.fma(mean, bySlope);
        }
        product.intoArray(lanes, 0);
        linear.intoArray(lanes, DOUBLES);
        byIntercept.intoArray(lanes, 2 * DOUBLES);
        bySlope.intoArray(lanes, 3 * DOUBLES);
    }

    @Override
    void mixRows(double[] means, int from, int width, double[] patterns, int row, int rows, double[] loadings, int at) {
        int first = row * width;
        int second = Math.min(row + 1, rows - 1) * width;
        int third = Math.min(row + 2, rows - 1) * width;
        for (int layer = 0; layer < LAYERS; layer++) {
            DoubleVector w0 = DoubleVector.broadcast(D, loading(loadings, at, layer, row, rows));
            DoubleVector w1 = DoubleVector.broadcast(D, loading(loadings, at, layer, row + 1, rows));
            DoubleVector w2 = DoubleVector.broadcast(D, loading(loadings, at, layer, row + 2, rows));
            int target = layer * width;
            for (int i = from; i < from + width; i += DOUBLES) {
                DoubleVector sum =
                        DoubleVector.fromArray(D, patterns, first + i).mul(w0);
                sum = DoubleVector.fromArray(D, patterns, second + i).fma(w1, sum);
                sum = DoubleVector.fromArray(D, patterns, third + i).fma(w2, sum);
                if (row == 0) {
                    sum.intoArray(means, target + i);
                } else {
                    sum.add(DoubleVector.fromArray(D, means, target + i)).intoArray(means, target + i);
                }
            }
        }
    }

    @Override
    void unmixRow(
            double[] scores,
            int from,
            int width,
            double[] patterns,
            int row,
            int rows,
            double[] loadings,
            int at,
            double[] byPattern) {
        DoubleVector w0 = DoubleVector.broadcast(D, loadings[at + row]);
        DoubleVector w1 = DoubleVector.broadcast(D, loadings[at + rows + row]);
        DoubleVector w2 = DoubleVector.broadcast(D, loadings[at + 2 * rows + row]);
        DoubleVector w3 = DoubleVector.broadcast(D, loadings[at + 3 * rows + row]);
        DoubleVector s0 = DoubleVector.zero(D);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        int shift = row * width;
        for (int i = from; i < from + width; i += DOUBLES) {
            DoubleVector pattern = DoubleVector.fromArray(D, patterns, shift + i);
            DoubleVector g0 = DoubleVector.fromArray(D, scores, i);
            DoubleVector g1 = DoubleVector.fromArray(D, scores, width + i);
            DoubleVector g2 = DoubleVector.fromArray(D, scores, 2 * width + i);
            DoubleVector g3 = DoubleVector.fromArray(D, scores, 3 * width + i);
            s0 = g0.fma(pattern, s0);
            s1 = g1.fma(pattern, s1);
            s2 = g2.fma(pattern, s2);
            s3 = g3.fma(pattern, s3);
            DoubleVector sum = DoubleVector.fromArray(D, byPattern, shift + i);
            g3.fma(w3, g2.fma(w2, g1.fma(w1, g0.fma(w0, sum)))).intoArray(byPattern, shift + i);
        }
        s0.intoArray(lanes, 0);
        s1.intoArray(lanes, DOUBLES);
        s2.intoArray(lanes, 2 * DOUBLES);
        s3.intoArray(lanes, 3 * DOUBLES);
    }

    @Override
    double sum(int vector) {
        return Lanes.sum(lanes, vector);
    }

    @Override
    double logProduct() {
        double product = 1;
        for (int lane = 0; lane < DOUBLES; lane++) {
            product *= lanes[lane];
        }
        return Math.log(product);
    }

    @Override
    public void pack(double[] source, int from, double[] target, int at, int length) {
        System.arraycopy(source, from, target, at, length);
    }

    @Override
    public void unpack(double[] source, int from, double[] target, int at, int length) {
        pack(source, from, target, at, length);
    }

    private static LongVector bits(double constant) {
        return DoubleVector.broadcast(D, constant).reinterpretAsLongs();
    }
}
