package org.balm.sampler.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.balm.api.model.Effect;
import org.balm.api.model.EffectValues;
import org.balm.api.model.Factors;
import org.balm.api.model.Parameters;
import org.balm.api.model.Posterior;
import org.balm.sampler.dense.Vectors;

/**
 * The unknowns that the likelihood depends on, in the form that moves work on. Arrays are never changed.
 *
 * @param logWeights at {@code layer * M + template}; logs, because weights near zero underflow
 * @param presence a0 and a1
 * @param effects as in {@link Parameters}, except that the edge intercepts are the cohort's mean network, which is
 *     what their prior is on
 */
public record Point(
        double[] logWeights,
        Templates templates,
        double[] presence,
        double[] channel,
        Map<Effect, EffectValues> effects) {

    /** Layers count as much alike when the weights' variances over their means add up to less than this. */
    private static final double HUDDLED = 0.25;

    /** Returns a copy with other weights. */
    public Point withLogWeights(double[] other) {
        return new Point(other, templates, presence, channel, effects);
    }

    /** Returns a copy with other templates. */
    public Point withTemplates(Templates other) {
        return new Point(logWeights, other, presence, channel, effects);
    }

    /** Returns a copy with other parameters of the presence part and the channel. */
    public Point withScalars(double[] otherPresence, double[] otherChannel) {
        return new Point(logWeights, templates, otherPresence, otherChannel, effects);
    }

    /** Returns the point with the templates and a1 negated, which the presence part cannot tell from this one. */
    public Point negated() {
        return withTemplates(templates.scaled(-1)).withScalars(new double[] {presence[0], -presence[1]}, channel);
    }

    /** Returns a copy with other values of one effect. */
    public Point withEffect(Effect effect, EffectValues values) {
        Map<Effect, EffectValues> copy = new EnumMap<>(Effect.class);
        copy.putAll(effects);
        copy.put(effect, values);
        return new Point(logWeights, templates, presence, channel, copy);
    }

    /** Returns the values of an effect that the model has. */
    public EffectValues effect(Effect effect) {
        return Objects.requireNonNull(effects.get(effect));
    }

    /** Returns the weights. */
    public double[] weights() {
        return Arrays.stream(logWeights).map(Math::exp).toArray();
    }

    /** Returns each template's mean weight. */
    public double[] meanWeights() {
        return columnMeans(weights(), templates.count());
    }

    /** Returns whether the layers are much alike, as real connectomes are unless edge intercepts take their mean. */
    public boolean huddled() {
        double[] weights = weights();
        double[] means = meanWeights();
        double[] squares = columnMeans(Vectors.product(weights, weights), means.length);
        double spread = IntStream.range(0, means.length)
                .mapToDouble(m -> squares[m] / means[m] - means[m])
                .sum();
        return means.length > 1 && spread < HUDDLED && !effects.containsKey(Effect.EDGE_INTERCEPT);
    }

    /** Returns the mean over layers of values laid out like the weights. */
    public static double[] columnMeans(double[] values, int columns) {
        double[] means = new double[columns];
        for (int at = 0; at < values.length; at += columns) {
            for (int column = 0; column < columns; column++) {
                means[column] += values[at + column];
            }
        }
        Vectors.scale((double) columns / values.length, means);
        return means;
    }

    /** Returns what the likelihood takes. With edge intercepts, the loadings are centred on the mean weights. */
    public Factors factors(Posterior posterior) {
        int count = templates.count();
        Factors factors = Factors.zeros(posterior.shape(), effects.keySet(), channel.length);
        double[] weights = weights();
        double[] centre = effects.containsKey(Effect.EDGE_INTERCEPT) ? columnMeans(weights, count) : new double[count];
        for (int at = 0; at < weights.length; at++) {
            factors.loadings()[at / count * factors.rows() + at % count] = weights[at] - centre[at % count];
        }
        for (int m = 0; m < count; m++) {
            templates.entries(m, posterior.kernels(), factors.patterns()[m]);
        }
        System.arraycopy(presence, 0, factors.presence(), 0, presence.length);
        System.arraycopy(channel, 0, factors.channel(), 0, channel.length);
        effects.forEach((effect, draw) -> factors.set(effect, count, draw.values()));
        return factors;
    }

    /** Returns the point as a draw, with these covariate effects. */
    public Parameters parameters(Posterior posterior, double[] beta) {
        Point even = this;
        if (effects.containsKey(Effect.EDGE_INTERCEPT)) {
            EffectValues mean = effect(Effect.EDGE_INTERCEPT);
            double[] intercepts = mean.values().clone();
            double[] entries = new double[intercepts.length];
            double[] centre = meanWeights();
            for (int m = 0; m < centre.length; m++) {
                templates.entries(m, posterior.kernels(), entries);
                posterior.kernels().axpy(1.0 / centre.length - centre[m], entries, intercepts, entries.length);
            }
            even = withEffect(Effect.EDGE_INTERCEPT, new EffectValues(intercepts, mean.centre(), mean.scale()));
        }
        return new Parameters(
                posterior.shape(),
                weights(),
                Arrays.stream(templates.vectors())
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                Vectors.scaled(1 / templates.tau(), templates.values()),
                templates.tau(),
                presence[0],
                presence[1],
                channel,
                beta,
                even.effects);
    }

    /** Writes the point to a checkpoint. */
    public void save(DataOutput out) throws IOException {
        out.writeInt(templates.rank());
        out.writeDouble(templates.tau());
        Wire.write(out, templates.vectors());
        Wire.write(out, new double[][] {templates.values(), logWeights, presence, channel});
        out.writeInt(effects.size());
        for (Map.Entry<Effect, EffectValues> entry : effects.entrySet()) {
            out.writeUTF(entry.getKey().name());
            Wire.write(out, entry.getValue().values());
            out.writeDouble(entry.getValue().centre());
            out.writeDouble(entry.getValue().scale());
        }
    }

    /** Reads a point from a checkpoint. */
    public static Point read(DataInput in) throws IOException {
        int rank = in.readInt();
        double tau = in.readDouble();
        double[][] vectors = Wire.rows(in);
        double[][] parts = Wire.rows(in);
        Map<Effect, EffectValues> effects = new EnumMap<>(Effect.class);
        for (int left = in.readInt(); left > 0; left--) {
            effects.put(
                    Effect.valueOf(in.readUTF()), new EffectValues(Wire.doubles(in), in.readDouble(), in.readDouble()));
        }
        return new Point(parts[1], new Templates(rank, vectors, parts[0], tau), parts[2], parts[3], effects);
    }
}
