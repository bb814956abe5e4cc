package org.balm.linalg.vector;

import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector width, and sums across lanes.
 *
 * <p>Four rules hold in this package, each for the sake of Java 17's JIT.
 *
 * <ul>
 *   <li>Results must not change when a method is compiled, so only exactly specified operations are used: no {@code
 *       reduceLanes}, {@code EXP} or {@code LOG}.
 *   <li>No loop passes a vector to a method of ours, because one that is not inlined puts its vectors on the heap.
 *   <li>A method has at most about 40 vector operations, where a scalar operand counts as one and a constant vector
 *       does not. At about 50 there is no room left to inline, and in some runs the loop is then 15 times slower.
 *   <li>A running sum is an argument, as in {@code sum = term.add(sum)}, and starts from no constant or cast.
 *       Otherwise its class has to be guessed, and a JIT that has guessed wrong too often puts it on the heap.
 * </ul>
 */
final class Lanes {
    static final VectorShape SHAPE =
            VectorShape.forBitSize(Math.min(512, VectorShape.preferredShape().vectorBitSize()));
    static final VectorSpecies<Double> D = SHAPE.withLanes(double.class);
    static final VectorSpecies<Float> F = SHAPE.withLanes(float.class);
    static final int DOUBLES = D.length();
    static final int FLOATS = F.length();

    private Lanes() {}

    /** Returns the sum of one of the vectors that were stored side by side. */
    static double sum(double[] lanes, int vector) {
        int at = vector * DOUBLES;
        double sum = lanes[at] + lanes[at + 1];
        if (DOUBLES > 2) {
            sum += lanes[at + 2] + lanes[at + 3];
        }
        return DOUBLES > 4 ? sum + ((lanes[at + 4] + lanes[at + 5]) + (lanes[at + 6] + lanes[at + 7])) : sum;
    }

    /** Returns the sum of one of the vectors that were stored side by side. */
    static float sum(float[] lanes, int vector) {
        int at = vector * FLOATS;
        float sum = four(lanes, at);
        if (FLOATS > 4) {
            sum += four(lanes, at + 4);
        }
        return FLOATS > 8 ? sum + (four(lanes, at + 8) + four(lanes, at + 12)) : sum;
    }

    private static float four(float[] lanes, int at) {
        return (lanes[at] + lanes[at + 1]) + (lanes[at + 2] + lanes[at + 3]);
    }
}
