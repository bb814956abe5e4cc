package org.balm.sampler.chart;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.balm.api.compute.Kernels;
import org.balm.api.model.Effect;
import org.balm.api.model.EffectValues;
import org.balm.api.model.Factors;
import org.balm.api.model.Posterior;
import org.balm.api.model.Priors;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.metric.Blocks;
import org.balm.sampler.metric.Span;
import org.balm.sampler.metric.Stretch;
import org.balm.sampler.state.Curvature;
import org.balm.sampler.state.Point;

/**
 * One {@link Effect}: its values, the log of their scale, and for edge intercepts their centre. Values that the data
 * say little about are given in units of the scale, which avoids the funnel of a hierarchical prior.
 */
final class EffectPart implements Part {
    /** The precision that pins the scale during the mode search, where it would otherwise collapse to zero. */
    private static final double PINNED = 1e30;

    private final Effect effect;
    private final Priors priors;
    private final int templates;
    private final double[] information;
    private final double anchorScale;
    private final boolean sampling;
    private final boolean direct;
    private final boolean hasCentre;
    private final double[] values;
    private final Kernels kernels;
    private final Shear shear;
    private double centre;
    private double scale;

    EffectPart(Posterior posterior, Effect effect, Point anchor, Curvature curvature, boolean sampling) {
        this.effect = effect;
        this.sampling = sampling;
        priors = posterior.spec().priors();
        templates = posterior.shape().templates();
        information = curvature.effect(effect);
        anchorScale = anchor.effect(effect).scale();
        double learned = Arrays.stream(information)
                .map(h -> 1 - 1 / (1 + h * anchorScale * anchorScale))
                .average()
                .orElse(0);
        direct = !sampling || learned > 0.5;
        hasCentre = effect == Effect.EDGE_INTERCEPT;
        values = new double[information.length];
        kernels = posterior.kernels();
        shear = hasCentre && direct ? Shear.of(curvature, templates, anchorScale) : Shear.NONE;
    }

    /** Returns the curvature that the templates meet while these coordinates stay put. */
    Curvature left(Curvature whole) {
        return shear.left(whole);
    }

    @Override
    public int size() {
        return values.length + (hasCentre ? 2 : 1);
    }

    @Override
    public double[] encode(Point point, Gauge gauge) {
        EffectValues draw = point.effect(effect);
        double[] x = new double[values.length + 2];
        for (int i = 0; i < values.length; i++) {
            x[i] = direct ? draw.values()[i] : (draw.values()[i] - draw.centre()) / draw.scale();
        }
        shear.encode(point.templates(), x, kernels);
        x[values.length] = Math.log(draw.scale());
        x[values.length + 1] = draw.centre();
        return Arrays.copyOf(x, size());
    }

    @Override
    public double forward(double[] x, Factors out) {
        double logScale = x[values.length];
        scale = Math.exp(logScale);
        centre = hasCentre ? x[values.length + 1] : 0;
        System.arraycopy(x, 0, values, 0, values.length);
        shear.forward(out.patterns(), values);
        double shift = direct ? centre : 0;
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            squares += (values[i] - shift) * (values[i] - shift);
            values[i] = direct ? values[i] : centre + scale * x[i];
        }
        out.set(effect, templates, values);
        double own = logScale
                - (Math.pow(scale / priors.effectScale(), 2) + Math.pow(centre / priors.effectCentre(), 2)) / 2;
        return own - (direct ? squares / (2 * scale * scale) + values.length * logScale : squares / 2);
    }

    @Override
    public double[] backward(double[] x, Factors at, Factors gradient) {
        double[] score = score(gradient);
        double[] out = new double[size()];
        double byScale = 1 - Math.pow(scale / priors.effectScale(), 2);
        double byCentre = -centre / Math.pow(priors.effectCentre(), 2);
        double precision = 1 / (scale * scale);
        for (int i = 0; i < values.length; i++) {
            double deviation = values[i] - centre;
            out[i] = direct ? score[i] - deviation * precision : score[i] * scale - x[i];
            byScale += direct ? deviation * deviation * precision - 1 : score[i] * deviation;
            byCentre += direct ? deviation * precision : score[i];
        }
        shear.backward(out, gradient.patterns());
        out[values.length] = byScale;
        if (hasCentre) {
            out[values.length + 1] = byCentre;
        }
        return out;
    }

    private double[] score(Factors gradient) {
        return switch (effect) {
            case EDGE_INTERCEPT -> gradient.patterns()[templates];
            case EDGE_PRESENCE -> gradient.edgePresence();
            case EDGE_NOISE -> gradient.edgeNoise();
            case LAYER_LEVEL ->
                IntStream.rangeClosed(1, values.length)
                        .mapToDouble(l -> gradient.loadings()[l * gradient.rows() - 1])
                        .toArray();
        };
    }

    @Override
    public Point decode(Point rest) {
        return rest.withEffect(effect, new EffectValues(values.clone(), centre, scale));
    }

    @Override
    public void describe(int offset, Outline outline) {
        double variance = anchorScale * anchorScale;
        outline.blocks()
                .add(Blocks.diagonal(
                        offset,
                        Arrays.stream(information)
                                .map(h -> direct ? h + 1 / variance : h * variance + 1)
                                .toArray()));
        if (effect != Effect.LAYER_LEVEL) {
            outline.slowed().add(new Stretch(offset, offset + values.length));
        }
        // A shift of all values trades off against a0, the channel's scale or another effect.
        outline.addRidge(new Span(offset, new double[][] {Vectors.filled(values.length, 1)}));
        if (sampling) {
            outline.addScalar(offset + values.length);
        } else {
            outline.blocks().add(Blocks.diagonal(offset + values.length, PINNED));
        }
        if (hasCentre) {
            outline.addScalar(offset + values.length + 1);
        }
    }
}
