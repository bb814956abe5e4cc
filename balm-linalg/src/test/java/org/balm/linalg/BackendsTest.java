package org.balm.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.balm.api.Seeds;
import org.balm.api.compute.BlockKernels;
import org.balm.api.compute.Cells;
import org.balm.api.compute.Kernels;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What depends on how the JVM was started. */
class BackendsTest {
    private static final String VECTORS = "--add-modules=jdk.incubator.vector";
    private static final int LENGTH = 192;

    @Test
    void fallsBackAndSaysWhy() throws IOException {
        assertThat(run(1)).contains("Using the slower 'ejml' back end", "--add-modules jdk.incubator.vector");
    }

    /** A seed gives the same draws only if no bit changes as the code moves from the interpreter to C1 and C2. */
    @Test
    @Tag("slow")
    void compilersChangeNoBit() throws IOException {
        assertThat(run(30_000, VECTORS, "-Xbatch")).contains("results: [").isEqualTo(run(1, VECTORS, "-Xint"));
    }

    /** The flag puts the JIT in a state that a long process can reach by itself, in which it guesses no class. */
    @Test
    @Tag("slow")
    void vectorsStayOffTheHeapWhenTheCompilerStopsGuessing() throws IOException {
        assertThat(garbage("-XX:PerMethodTrapLimit=0"))
                .isCloseTo(garbage("-XX:PerMethodTrapLimit=100"), withinPercentage(20));
    }

    private static long garbage(String flag) throws IOException {
        String output = run(30_000, VECTORS, "-Xbatch", "-XX:+UseSerialGC", "-XX:-UseTLAB", "-Dgarbage=true", flag);
        return Long.parseLong(output.substring(output.lastIndexOf(' ')).strip());
    }

    private static String run(int repeats, String... flags) throws IOException {
        List<String> command = new ArrayList<>(List.of(flags));
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), BackendsTest.class.getName(), "" + repeats));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    /** Prints any fallback, each distinct result of running all kernels again and again, and if asked their garbage. */
    public static void main(String[] arguments) {
        Backends.Choice choice = Backends.preferred();
        choice.fallback().ifPresent(System.out::println);
        Set<Integer> results = new TreeSet<>();
        for (int i = 0; i < Integer.parseInt(arguments[0]); i++) {
            results.add(hash(choice.kernels()));
        }
        System.out.println("results: " + results);
        if (Boolean.getBoolean("garbage")) {
            System.gc();
            long free = Runtime.getRuntime().freeMemory();
            hash(choice.kernels());
            long used = free - Runtime.getRuntime().freeMemory();
            System.out.println("bytes: " + used);
        }
    }

    private static int hash(Kernels kernels) {
        double[] x = Seeds.stream(1).doubles(LENGTH, -3, 3).toArray();
        double[][] out = new double[5][LENGTH];
        kernels.exp(x, out[0], LENGTH - 3);
        kernels.log(out[0], out[1], LENGTH - 1);
        kernels.axpy(kernels.dot(x, out[0], LENGTH - 1), x, out[2], LENGTH - 1);
        kernels.lowRankToPairs(20, new double[][] {x, out[1]}, new double[][] {out[0], x}, out[3]);
        kernels.pairsTimes(20, x, new double[][] {x}, new double[][] {out[4]});
        float[][] floats = new float[5][LENGTH];
        Object[] all = {
            out,
            blocks(kernels.doubleBlocks(), x, new double[5][LENGTH]),
            kernels.floatBlocks().map(rough -> blocks(rough, x, floats)).orElse(0),
            kernels.dot(floats[0], floats[2], LENGTH - 1)
        };
        return Arrays.deepHashCode(all);
    }

    private static <A> int blocks(BlockKernels<A> kernels, double[] x, A[] arrays) {
        double[] values = x.clone();
        values[3] = Double.NaN;
        values[40] = Double.NEGATIVE_INFINITY;
        kernels.pack(x, 0, arrays[0], 0, LENGTH);
        kernels.pack(values, 0, arrays[1], 0, LENGTH);
        Cells<A> cells = new Cells<>(kernels, arrays[2], arrays[3]);
        cells.load(arrays[1], 0, LENGTH, LENGTH - 2);
        kernels.mix(cells, 4, arrays[0], x, 0);
        double[] sums = {
            kernels.residuals(cells, 0.3),
            kernels.keepEdges(cells),
            kernels.dampedResiduals(cells, 0.3, 1.1),
            kernels.presence(cells, 0.2, 0.7)
        };
        kernels.unmix(cells, 4, arrays[0], x, 0, arrays[4], values);
        kernels.unpack(arrays[4], 0, values, 16, LENGTH - 16);
        return Arrays.deepHashCode(new Object[] {arrays, values, sums, cells.sums()});
    }
}
