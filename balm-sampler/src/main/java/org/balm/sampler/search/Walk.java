package org.balm.sampler.search;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Basin hopping (Wales and Doye 1997). A step to a somewhat lower mode is sometimes taken, at a temperature that
 * follows the size of the losses seen. Steps come in turns, of one or many.
 */
final class Walk {
    private Candidate best;
    private Candidate current;
    private Candidate runnerUp;
    private int turns;
    private int idle;
    private double logLoss;
    private int losses;

    Walk(Candidate start) {
        best = start;
        current = start;
        runnerUp = new Candidate(start.point(), Double.NEGATIVE_INFINITY, false);
    }

    Candidate best() {
        return best;
    }

    Candidate current() {
        return current;
    }

    /** Returns the highest other local maximum that the walk has met, which has no finite score if there is none. */
    Candidate runnerUp() {
        return runnerUp;
    }

    int turns() {
        return turns;
    }

    /** Returns the weight of the turns since the last gain. */
    int idle() {
        return idle;
    }

    /** Returns whether a score is that of a mode that the walk already holds. */
    boolean holds(double score) {
        return Stream.of(best, current, runnerUp).anyMatch(mode -> Math.abs(mode.score() - score) <= Candidate.TIE);
    }

    /** Runs the steps of one turn. */
    void turn(int weight, Runnable steps) {
        double before = best.score();
        steps.run();
        turns++;
        idle = best.score() > before + Candidate.TIE ? 0 : idle + weight;
    }

    /**
     * Takes one step, after going back to the best mode if the walk has sunk far below it.
     *
     * @param warmth the temperature over the geometric mean of the losses
     * @param hop takes the score to beat, and finds a mode near the {@link #current} one
     */
    void step(double warmth, RandomGenerator random, DoubleFunction<Candidate> hop) {
        double temperature = losses == 0 ? 0 : warmth * Math.exp(logLoss / losses);
        if (current.score() < best.score() - 3 * temperature) {
            current = best;
        }
        double toBeat = current.score() - temperature * random.nextExponential();
        Candidate found = hop.apply(toBeat);
        double loss = current.score() - found.score();
        if (loss > Candidate.TIE && Double.isFinite(loss)) {
            logLoss += Math.log(loss);
            losses++;
        }
        weigh(found, toBeat);
    }

    /** Takes note of a mode, and moves to it if it beats the given score. */
    void weigh(Candidate found, double toBeat) {
        current = found.score() > toBeat ? found : current;
        Candidate lower = found.score() > best.score() ? best : found;
        best = found.score() > best.score() ? found : best;
        if (lower.summit() && lower.score() < best.score() - Candidate.TIE && lower.score() > runnerUp.score()) {
            runnerUp = lower;
        }
    }

    void save(DataOutput out) throws IOException {
        for (Candidate candidate : List.of(best, current, runnerUp)) {
            candidate.save(out);
        }
        out.writeInt(turns);
        out.writeInt(idle);
        out.writeDouble(logLoss);
        out.writeInt(losses);
    }

    static Walk read(DataInput in) throws IOException {
        Walk walk = new Walk(Candidate.read(in));
        walk.current = Candidate.read(in);
        walk.runnerUp = Candidate.read(in);
        walk.turns = in.readInt();
        walk.idle = in.readInt();
        walk.logLoss = in.readDouble();
        walk.losses = in.readInt();
        return walk;
    }
}
