package org.balm.sampler.search;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.balm.api.Seeds;
import org.balm.api.model.Coupling;
import org.balm.api.model.Posterior;
import org.balm.sampler.moves.Scored;
import org.balm.sampler.state.Point;

/** One independent search: a climb from a random start, then a {@link Walk} between modes. */
final class Search {
    private static final double WARMTH = 0.15;

    /** Warm excursions cross between families of modes, and every third is cold, to find the best of one family. */
    private static final double[] EXCURSION_WARMTHS = {0.18, 0.18, 0.07};

    /** An excursion that gains nothing uses as much patience as this many hops on the data. */
    private static final int EXCURSION_WEIGHT = 3;

    private static final int SETTLING_ROUNDS = 4;

    private final long seed;
    private final Walk walk;

    private Search(long seed, Walk walk) {
        this.seed = seed;
        this.walk = walk;
    }

    /** Climbs from a random start. */
    static Search begin(long seed, Starts starts, Posterior posterior, Climber climber) {
        RandomGenerator random = Seeds.stream(seed);
        Candidate found = climber.climb(starts.draw(posterior.shape(), random), Double.NEGATIVE_INFINITY, random);
        ToDoubleFunction<Point> fit =
                point -> Scored.of(point, posterior, climber.likelihood()).logLikelihood();
        if (posterior.spec().coupling() == Coupling.FREE
                && fit.applyAsDouble(found.point().negated()) > fit.applyAsDouble(found.point())) {
            found = climber.climb(found.point().negated(), Double.NEGATIVE_INFINITY, random);
        }
        for (int round = 0;
                round < SETTLING_ROUNDS && !found.summit() && Sketch.suits(posterior, found.point());
                round++) {
            Candidate next = new Excursion(posterior, climber, found, random).settle(random);
            found = next.score() > found.score()
                    ? next
                    : climber.climb(found.point(), Double.NEGATIVE_INFINITY, random);
        }
        return new Search(seed, new Walk(found));
    }

    Candidate best() {
        return walk.best();
    }

    /** Returns the highest other local maximum that the search has met, which has no finite score if there is none. */
    Candidate runnerUp() {
        return walk.runnerUp();
    }

    /** Returns the number of hops since the last gain. */
    int idle() {
        return walk.idle();
    }

    /** Kicks the current point and climbs from there, or makes a whole excursion where a sketch suits. */
    void hop(Posterior posterior, Climber climber) {
        RandomGenerator random = Seeds.stream(seed, walk.turns());
        if (Sketch.suits(posterior, walk.current().point())) {
            walk.turn(EXCURSION_WEIGHT, () -> roam(posterior, climber, random));
        } else {
            DoubleFunction<Candidate> hop = toBeat ->
                    climber.climb(Hops.kick(posterior, walk.current().point(), kind(), random), toBeat, random);
            walk.turn(1, () -> walk.step(WARMTH, random, hop));
        }
    }

    private void roam(Posterior posterior, Climber climber, RandomGenerator random) {
        if (!walk.current().summit()) {
            walk.weigh(climber.polish(walk.current().point(), Double.NEGATIVE_INFINITY), Double.NEGATIVE_INFINITY);
        }
        new Excursion(posterior, climber, walk.current(), random)
                .roam(walk, EXCURSION_WARMTHS[walk.turns() % EXCURSION_WARMTHS.length], random);
    }

    /** Searches that share a mode also share its hops, so after the cheap kicks each goes round from its own place. */
    private int kind() {
        return walk.turns() < Hops.CHEAP ? walk.turns() : Math.floorMod(seed + walk.turns(), Hops.KINDS);
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(seed);
        walk.save(out);
    }

    static Search read(DataInput in) throws IOException {
        return new Search(in.readLong(), Walk.read(in));
    }
}
