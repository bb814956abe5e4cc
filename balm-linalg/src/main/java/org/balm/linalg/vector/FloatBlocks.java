package org.balm.linalg.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.D2F;
import static jdk.incubator.vector.VectorOperators.F2D;
import static jdk.incubator.vector.VectorOperators.FMA;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.balm.linalg.vector.Lanes.D;
import static org.balm.linalg.vector.Lanes.DOUBLES;
import static org.balm.linalg.vector.Lanes.F;
import static org.balm.linalg.vector.Lanes.FLOATS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** The loops of {@link DoubleBlocks} in single precision. The Vector API is fast only when written out for each type. */
final class FloatBlocks extends VectorBlocks<float[]> {
    private static final int TOP = Integer.SIZE - 1;
    private static final int DIGITS = 23;
    private static final int LEAD = HEADER_GAP / Float.BYTES;
    private static final float BIASED_ROUNDER = 0x1.8p23f + Float.MAX_EXPONENT;
    private static final IntVector SIGN = bits(-0.0f);
    private static final IntVector SIZE = SIGN.not();
    private static final IntVector ONE = bits(1);
    private static final IntVector MANTISSA = bits(Float.MIN_NORMAL).sub(1);
    private static final IntVector INFINITY = bits(Float.POSITIVE_INFINITY);
    private static final IntVector LOWEST_NAN = INFINITY.add(1);
    private static final IntVector TO_SIGN = SIGN.sub(INFINITY);

    /** Odds below 2 to the minus this are not told apart, which keeps slow subnormal numbers away. */
    private static final IntVector FAR = bits(50);

    private final float[] lanes = new float[LAYERS * FLOATS];
    private final float[] odds = new float[LEAD + RUN * FLOATS];
    private final int[] powers = new int[FLOATS];
    private final Loops<float[]> loops = new Loops<>(
            (values, means, scores, from, to, scale, unused) -> residualRun(values, means, scores, from, to, scale),
            (values, means, scores, from, to, unused, unusedToo) -> keepRun(values, scores, from, to),
            this::dampedRun,
            (values, means, scores, from, to, offset, slope) -> oddsRun(means, from, to, offset, slope),
            this::presenceRun);

    FloatBlocks() {
        super(FLOATS);
    }

    @Override
    Loops<float[]> loops() {
        return loops;
    }

    private void residualRun(float[] values, float[] means, float[] scores, int from, int to, double scale) {
        FloatVector squares = FloatVector.zero(F);
        for (int i = from; i < to; i += FLOATS) {
            FloatVector y = FloatVector.fromArray(F, values, i);
            IntVector edge = y.reinterpretAsInts().and(SIZE).sub(INFINITY).lanewise(ASHR, TOP);
            FloatVector r = y.sub(FloatVector.fromArray(F, means, i))
                    .reinterpretAsInts()
                    .and(edge)
                    .reinterpretAsFloats();
            r.mul((float) scale).intoArray(scores, i);
            squares = r.fma(r, squares);
        }
        squares.intoArray(lanes, 0);
    }

    private void keepRun(float[] values, float[] scores, int from, int to) {
        FloatVector total = FloatVector.zero(F);
        for (int i = from; i < to; i += FLOATS) {
            IntVector edge = FloatVector.fromArray(F, values, i)
                    .reinterpretAsInts()
                    .and(SIZE)
                    .sub(INFINITY)
                    .lanewise(ASHR, TOP);
            FloatVector kept = FloatVector.fromArray(F, scores, i)
                    .reinterpretAsInts()
                    .and(edge)
                    .reinterpretAsFloats();
            kept.intoArray(scores, i);
            total = kept.add(total);
        }
        total.intoArray(lanes, 0);
    }

    private void dampedRun(
            float[] values, float[] means, float[] scores, int from, int to, double damping, double scale) {
        FloatVector product = FloatVector.broadcast(F, 1);
        FloatVector squares = FloatVector.zero(F);
        IntVector exponents = ONE.sub(ONE);
        for (int i = from; i < to; i += FLOATS) {
            FloatVector y = FloatVector.fromArray(F, values, i);
            IntVector edge = y.reinterpretAsInts().and(SIZE).sub(INFINITY).lanewise(ASHR, TOP);
            FloatVector r = y.sub(FloatVector.fromArray(F, means, i))
                    .reinterpretAsInts()
                    .and(edge)
                    .reinterpretAsFloats();
            FloatVector k = r.mul(r).fma((float) damping, 1);
            FloatVector damped = r.div(k);
            damped.mul((float) scale).intoArray(scores, i);
            squares = damped.fma(r, squares);
            IntVector bits = k.reinterpretAsInts();
            exponents = bits.lanewise(LSHR, DIGITS).add(exponents);
            product = bits.and(MANTISSA).or(ONE).reinterpretAsFloats().mul(product);
        }
        product.intoArray(lanes, 0);
        squares.intoArray(lanes, FLOATS);
        exponents.intoArray(powers, 0);
    }

    @Override
    long exponentSum(int count) {
        long total = (long) -count * Float.MAX_EXPONENT;
        for (int lane = 0; lane < FLOATS; lane++) {
            total += powers[lane];
        }
        return total;
    }

    private void oddsRun(float[] means, int from, int to, double offset, double slope) {
        FloatVector rounder = FloatVector.broadcast(F, BIASED_ROUNDER);
        int shift = LEAD - from;
        for (int i = from; i < to; i += FLOATS) {
            FloatVector x = FloatVector.fromArray(F, means, i).fma((float) slope, (float) offset);
            FloatVector distance = x.reinterpretAsInts().and(SIZE).min(FAR).reinterpretAsFloats();
            FloatVector rounded = rounder.sub(distance);
            FloatVector f = rounder.sub(rounded).sub(distance);
            // 2^f, interpolated at Chebyshev nodes; the relative error is 5e-9.
            FloatVector power = f.fma(1.5453163e-4f, 0.0013390863f)
                    .lanewise(FMA, f, 0.009618083f)
                    .lanewise(FMA, f, 0.05550357f)
                    .lanewise(FMA, f, 0.2402265f)
                    .lanewise(FMA, f, 0.6931472f)
                    .lanewise(FMA, f, 1f);
            power.mul(rounded.reinterpretAsInts().lanewise(LSHL, DIGITS).reinterpretAsFloats())
                    .intoArray(odds, shift + i);
        }
    }

    private void presenceRun(float[] values, float[] means, float[] scores, int from, int to, double a0, double a1) {
        FloatVector ones = FloatVector.broadcast(F, 1);
        FloatVector slope = FloatVector.broadcast(F, (float) a1);
        FloatVector intercept = FloatVector.broadcast(F, (float) a0);
        FloatVector product = ones;
        FloatVector linear = FloatVector.zero(F);
        FloatVector byIntercept = linear;
        FloatVector bySlope = linear;
        int shift = LEAD - from;
        for (int i = from; i < to; i += FLOATS) {
            IntVector size =
                    FloatVector.fromArray(F, values, i).reinterpretAsInts().and(SIZE);
            IntVector flip = size.add(TO_SIGN).and(SIGN);
            IntVector observed = size.sub(LOWEST_NAN).lanewise(ASHR, TOP);
            FloatVector mean = FloatVector.fromArray(F, means, i);
            IntVector t = mean.fma(slope, intercept)
                    .reinterpretAsInts()
                    .lanewise(XOR, flip)
                    .and(observed);
            IntVector small = FloatVector.fromArray(F, odds, shift + i)
                    .reinterpretAsInts()
                    .and(observed);
            FloatVector total = small.reinterpretAsFloats().add(ones);
            // The chance of the other outcome is 1 / total if t is negative, and otherwise small / total.
            IntVector negative = t.lanewise(ASHR, TOP);
            FloatVector surprise = negative.and(ONE)
                    .max(small)
                    .lanewise(XOR, flip)
                    .reinterpretAsFloats()
                    .div(total);
            surprise.fma(slope, FloatVector.fromArray(F, scores, i)).intoArray(scores, i);
            product = total.mul(product);
            linear = t.and(negative).reinterpretAsFloats().add(linear);
            byIntercept = surprise.add(byIntercept);
            bySlope = surprise.fma(mean, bySlope);
        }
        product.intoArray(lanes, 0);
        linear.intoArray(lanes, FLOATS);
        byIntercept.intoArray(lanes, 2 * FLOATS);
        bySlope.intoArray(lanes, 3 * FLOATS);
    }

    @Override
    void mixRows(float[] means, int from, int width, float[] patterns, int row, int rows, double[] loadings, int at) {
        int first = row * width;
        int second = Math.min(row + 1, rows - 1) * width;
        int third = Math.min(row + 2, rows - 1) * width;
        for (int layer = 0; layer < LAYERS; layer++) {
            FloatVector w0 = FloatVector.broadcast(F, (float) loading(loadings, at, layer, row, rows));
            FloatVector w1 = FloatVector.broadcast(F, (float) loading(loadings, at, layer, row + 1, rows));
            FloatVector w2 = FloatVector.broadcast(F, (float) loading(loadings, at, layer, row + 2, rows));
            int target = layer * width;
            for (int i = from; i < from + width; i += FLOATS) {
                FloatVector sum = FloatVector.fromArray(F, patterns, first + i).mul(w0);
                sum = FloatVector.fromArray(F, patterns, second + i).fma(w1, sum);
                sum = FloatVector.fromArray(F, patterns, third + i).fma(w2, sum);
                if (row == 0) {
                    sum.intoArray(means, target + i);
                } else {
                    sum.add(FloatVector.fromArray(F, means, target + i)).intoArray(means, target + i);
                }
            }
        }
    }

    @Override
    void unmixRow(
            float[] scores,
            int from,
            int width,
            float[] patterns,
            int row,
            int rows,
            double[] loadings,
            int at,
            float[] byPattern) {
        FloatVector w0 = FloatVector.broadcast(F, (float) loadings[at + row]);
        FloatVector w1 = FloatVector.broadcast(F, (float) loadings[at + rows + row]);
        FloatVector w2 = FloatVector.broadcast(F, (float) loadings[at + 2 * rows + row]);
        FloatVector w3 = FloatVector.broadcast(F, (float) loadings[at + 3 * rows + row]);
        FloatVector s0 = FloatVector.zero(F);
        FloatVector s1 = s0;
        FloatVector s2 = s0;
        FloatVector s3 = s0;
        int shift = row * width;
        for (int i = from; i < from + width; i += FLOATS) {
            FloatVector pattern = FloatVector.fromArray(F, patterns, shift + i);
            FloatVector g0 = FloatVector.fromArray(F, scores, i);
            FloatVector g1 = FloatVector.fromArray(F, scores, width + i);
            FloatVector g2 = FloatVector.fromArray(F, scores, 2 * width + i);
            FloatVector g3 = FloatVector.fromArray(F, scores, 3 * width + i);
            s0 = g0.fma(pattern, s0);
            s1 = g1.fma(pattern, s1);
            s2 = g2.fma(pattern, s2);
            s3 = g3.fma(pattern, s3);
            FloatVector sum = FloatVector.fromArray(F, byPattern, shift + i);
            g3.fma(w3, g2.fma(w2, g1.fma(w1, g0.fma(w0, sum)))).intoArray(byPattern, shift + i);
        }
        s0.intoArray(lanes, 0);
        s1.intoArray(lanes, FLOATS);
        s2.intoArray(lanes, 2 * FLOATS);
        s3.intoArray(lanes, 3 * FLOATS);
    }

    @Override
    double sum(int vector) {
        return Lanes.sum(lanes, vector);
    }

    @Override
    double logProduct() {
        // Each lane is below 2^120, so a double holds the product of eight.
        double even = 1;
        double odd = 1;
        for (int lane = 0; lane < FLOATS; lane += 2) {
            even *= lanes[lane];
            odd *= lanes[lane + 1];
        }
        double product = even * odd;
        return Double.isFinite(product) ? Math.log(product) : Math.log(even) + Math.log(odd);
    }

    @Override
    public void pack(double[] source, int from, float[] target, int at, int length) {
        int i = 0;
        // Each store is half zeros, which the next one covers.
        for (; i <= length - FLOATS; i += DOUBLES) {
            ((FloatVector) DoubleVector.fromArray(D, source, from + i).convertShape(D2F, F, 0))
                    .intoArray(target, at + i);
        }
        for (; i < length; i++) {
            target[at + i] = (float) source[from + i];
        }
    }

    @Override
    public void unpack(float[] source, int from, double[] target, int at, int length) {
        int i = 0;
        for (; i <= length - FLOATS; i += DOUBLES) {
            ((DoubleVector) FloatVector.fromArray(F, source, from + i).convertShape(F2D, D, 0))
                    .intoArray(target, at + i);
        }
        for (; i < length; i++) {
            target[at + i] = source[from + i];
        }
    }

    private static IntVector bits(float constant) {
        return FloatVector.broadcast(F, constant).reinterpretAsInts();
    }
}
