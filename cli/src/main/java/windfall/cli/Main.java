package windfall.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;
import windfall.engine.Engine;
import windfall.engine.checks.InvalidInput;

/** The entry point. Exit status: 0 done, 2 bad input, 1 anything else. */
@Command(
        name = "windfall",
        version = "windfall " + Engine.VERSION,
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        usageHelpAutoWidth = true,
        description = "What a renewable hydrogen project is worth under uncertainty.",
        subcommands = {
            RunCommand.class,
            OptionCommand.class,
            WatchCommand.class,
            FitCommand.class,
            InspectCommand.class,
            BacktestCommand.class,
            CalibrateCommand.class,
            PlatformCommands.Up.class,
            PlatformCommands.Down.class,
            PlatformCommands.Status.class,
            DoctorCommand.class,
            DeadLettersCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        CommandLine commands = new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) ->
                        report(failure, List.of(args).contains("--verbose")));
        commands.setParameterExceptionHandler((wrong, given) -> {
            Console.note(String.valueOf(wrong.getMessage()));
            CommandLine.UnmatchedArgumentException.printSuggestions(
                    wrong, wrong.getCommandLine().getErr());
            Console.note("See " + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
            return Failure.BAD_INPUT;
        });
        int status = commands.execute(args.length == 0 ? new String[] {"--help"} : args);
        HttpClients.closeAll();
        System.exit(status);
    }

    private static int report(Exception failure, boolean verbose) {
        boolean known = failure instanceof Failure || failure instanceof InvalidInput;
        Console.note(
                known
                        ? String.valueOf(failure.getMessage())
                        : "Windfall failed: " + failure + (verbose ? "" : ". Add --verbose for the stack trace."));
        if (verbose) {
            failure.printStackTrace(new PrintWriter(System.err, true, StandardCharsets.UTF_8));
        }
        return failure instanceof Failure own ? own.exitStatus() : known ? Failure.BAD_INPUT : Failure.OTHER;
    }
}
