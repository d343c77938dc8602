package windfall.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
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
        description = "What a renewable hydrogen project is worth under uncertainty.")
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            OptionCommand.class,
            WatchCommand.class,
            FitCommand.class,
            InspectCommand.class,
            MarketsCommand.class,
            SitesCommand.class,
            RunsCommand.class,
            BacktestCommand.class,
            CalibrateCommand.class,
            PlatformCommands.Up.class,
            PlatformCommands.Down.class,
            PlatformCommands.Status.class,
            DoctorCommand.class,
            DeadLettersCommand.class);

    private Main() {}

    /** Reading every command's options takes a tenth of a second, so a command that is named first is the only one read. */
    private static CommandLine commandsFor(String first) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> first.equals(Objects.requireNonNull(command.getAnnotation(Command.class))
                        .name()))
                .toList();
        CommandLine commands = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(commands::addSubcommand);
        return commands;
    }

    public static void main(String[] args) {
        CommandLine commands = commandsFor(args.length == 0 ? "" : args[0])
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
        // After a failure, a shutdown hook may still need its client, to cancel the run.
        if (status == 0) {
            HttpClients.closeAll();
        }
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
