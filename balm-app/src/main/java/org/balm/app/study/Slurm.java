package org.balm.app.study;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.balm.api.InputException;
import org.balm.app.shell.Shell;
import org.balm.io.AtomicFiles;

/**
 * Submits a study as a job array of shards, and a job that merges the parts once every task has ended, in whatever
 * way. Each submission has a folder of its own with the scripts, the logs, and a copy of the study file, so that later
 * edits do not reach the queued tasks.
 *
 * @param launcher the program that runs {@code balm} on a compute node
 * @param options more options for {@code sbatch}, for both jobs
 */
public record Slurm(Path launcher, List<String> options) {
    private static final Pattern JOB_ID = Pattern.compile("^(\\d+)(;.*)?$", Pattern.MULTILINE);

    /** The IDs of the two jobs, and the folder that takes their logs. */
    public record Submission(String array, String merge, Path logs) {}

    /**
     * Submits both jobs.
     *
     * @param arguments for {@code balm study}, apart from the file, the folder and the shard
     */
    public Submission submit(Path studyFolder, String studyText, List<String> arguments, int tasks) throws IOException {
        Path results = studyFolder.toAbsolutePath();
        if (results.toString().contains("\\")) {
            throw new InputException("Slurm cannot write logs under " + results + ". Choose a path with no backslash.");
        }
        Path folder = Files.createTempDirectory(Files.createDirectories(results.resolve("slurm")), "run-");
        Path copy = folder.resolve("study.toml");
        AtomicFiles.writeString(copy, studyText);
        List<String> words =
                new ArrayList<>(List.of(launcher.toString(), "study", copy.toString(), "-o", results.toString()));
        words.addAll(arguments);
        String command = "#!/bin/sh\nexec " + Shell.line(words);
        AtomicFiles.writeString(
                folder.resolve("task.sh"),
                command + " --shard \"$SLURM_ARRAY_TASK_ID/" + tasks + "\" --threads \"${SLURM_CPUS_PER_TASK:-1}\"\n");
        AtomicFiles.writeString(folder.resolve("merge.sh"), command + " --merge\n");

        // Slurm reads the whole path of a log as a pattern.
        String logs = "--output=" + folder.toString().replace("%", "%%");
        String array = sbatch(folder, "--job-name=balm-study", "--array=1-" + tasks, logs + "/task-%a.log", "task.sh");
        try {
            return new Submission(
                    array,
                    sbatch(
                            folder,
                            "--job-name=balm-merge",
                            "--dependency=afterany:" + array,
                            logs + "/merge.log",
                            "merge.sh"),
                    folder);
        } catch (InputException e) {
            throw new InputException(
                    e.getMessage() + " Job array " + array + " is queued: when it ends, run the study with --merge.",
                    e);
        }
    }

    /** Returns the ID of the job. */
    private String sbatch(Path folder, String... own) throws IOException {
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
        command.addAll(options);
        command.addAll(List.of(own));
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            throw new InputException(
                    "--slurm needs 'sbatch' on the PATH. Run this on the cluster's login node, or use --shard I/N.", e);
        }
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
        Matcher id = JOB_ID.matcher(output);
        if (process.onExit().join().exitValue() != 0 || !id.find()) {
            throw new InputException("Slurm refused the job (" + output.strip()
                    + "). Pass what your cluster needs, as in --sbatch=--partition=NAME.");
        }
        return id.group(1);
    }
}
