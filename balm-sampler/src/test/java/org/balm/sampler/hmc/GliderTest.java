package org.balm.sampler.hmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.balm.api.Seeds;
import org.balm.api.model.LogDensity;
import org.balm.sampler.Cases;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.metric.SlowedMetric;
import org.balm.sampler.metric.Stretch;
import org.junit.jupiter.api.Test;

/** Trajectories on a standard normal of many coordinates, started at its top. */
class GliderTest {
    private static final int SIZE = 8000;
    private static final Metric UNIT = new DiagonalMetric(Vectors.filled(SIZE, 1));
    private static final LogDensity NORMAL = new LogDensity() {
        @Override
        public int dimension() {
            return SIZE;
        }

        @Override
        public double evaluate(double[] position, double[] gradient) {
            Arrays.setAll(gradient, i -> -position[i]);
            return -Cases.KERNELS.dot(position, position, SIZE) / 2;
        }
    };

    private final RandomGenerator random = Seeds.stream(1);
    private final Glider glider = new Glider(0.3, 1.5);

    @Test
    void anExactTrajectoryCannotLeaveTheTop() {
        Hamiltonian hamiltonian = new Hamiltonian(NORMAL, UNIT, Cases.KERNELS);
        assertThat(glider.run(hamiltonian, hamiltonian.start(new double[SIZE], random), false, random)
                        .moved())
                .isFalse();
    }

    @Test
    void settlingReachesTheMassAndKeepsItsStepSize() {
        assertThat(meanSquare(settled(new Hamiltonian(NORMAL, UNIT, Cases.KERNELS))))
                .isCloseTo(1, within(0.08));
        assertThat(glider.stepSize()).isCloseTo(0.3, within(1e-9));
    }

    @Test
    void slowedCoordinatesKeepTheirLawAndLetMoreTrajectoriesThrough() {
        Hamiltonian slowed =
                new Hamiltonian(NORMAL, new SlowedMetric(UNIT, List.of(new Stretch(10, SIZE))), Cases.KERNELS);
        double[] position = settled(slowed);
        int moves = 0;
        for (int step = 0; step < 40; step++) {
            Transition transition = glider.run(slowed, slowed.start(position, random), false, random);
            position = transition.end().position();
            moves += transition.moved() ? 1 : 0;
        }

        assertThat(meanSquare(position)).isCloseTo(1, within(0.06));
        assertThat(moves).isGreaterThan(33);
    }

    private double[] settled(Hamiltonian hamiltonian) {
        double[] position = new double[SIZE];
        for (int step = 0; step < 20; step++) {
            position = glider.settle(hamiltonian, hamiltonian.start(position, random), random)
                    .end()
                    .position();
        }
        return position;
    }

    private static double meanSquare(double[] position) {
        return Cases.KERNELS.dot(position, position, SIZE) / SIZE;
    }
}
