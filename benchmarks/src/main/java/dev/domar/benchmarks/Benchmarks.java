package dev.domar.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.reflect.ClassPath;
import dev.domar.runtime.results.Text;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The benchmark command. It exits 1 if a job fails or answers disagree; a missed target is only reported. */
public final class Benchmarks {
    static final String JOB = "--job";
    static final String VARIANT = "--variant";

    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        if (arguments.length > 0 && (arguments[0].equals(JOB) || arguments[0].equals(VARIANT))) {
            runHere(arguments);
            return;
        }
        Map<String, Benchmark> all = discover();
        List<String> names = arguments.length == 0 ? List.copyOf(all.keySet()) : List.of(arguments);
        if (!all.keySet().containsAll(names)) {
            System.out.println(String.join("\n", all.keySet()));
            System.exit(names.equals(List.of("--list")) ? 0 : 2);
        }
        System.out.println(
                "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
        List<String> failed = new ArrayList<>();
        for (Benchmark benchmark : names.stream().map(all::get).toList()) {
            System.out.println("\n" + benchmark.name());
            Path scratch = Files.createTempDirectory("domar-benchmark");
            ProcessBuilder job =
                    Processes.java(List.of(), JOB, benchmark.getClass().getName(), scratch.toString());
            Processes.Run run = Processes.run(job.redirectOutput(ProcessBuilder.Redirect.INHERIT));
            MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
            System.out.println("  Peak memory of this job's JVM: " + Text.count(run.peakMebibytes()) + " MiB");
            if (run.status() != 0) {
                failed.add(benchmark.name());
            }
        }
        if (!failed.isEmpty()) {
            System.out.println("\nFAILED: " + String.join(", ", failed));
            System.exit(1);
        }
    }

    private static void runHere(String[] arguments) throws Exception {
        Benchmark benchmark = create(Class.forName(arguments[1]));
        Bench bench = new Bench(benchmark, Path.of(arguments[2]));
        if (arguments[0].equals(VARIANT)) {
            System.out.println("seconds " + benchmark.measure(arguments[3], bench));
        } else {
            benchmark.run(bench);
        }
        System.exit(0);
    }

    private static Map<String, Benchmark> discover() throws IOException, ReflectiveOperationException {
        Map<String, Benchmark> all = new TreeMap<>();
        for (ClassPath.ClassInfo found : ClassPath.from(ClassLoader.getSystemClassLoader())
                .getTopLevelClassesRecursive(Benchmarks.class.getPackageName())) {
            Class<?> type = found.load();
            if (Benchmark.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())) {
                Benchmark benchmark = create(type);
                all.put(benchmark.name(), benchmark);
            }
        }
        return all;
    }

    private static Benchmark create(Class<?> type) throws ReflectiveOperationException {
        return type.asSubclass(Benchmark.class).getConstructor().newInstance();
    }
}
