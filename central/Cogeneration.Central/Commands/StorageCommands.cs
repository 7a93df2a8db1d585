using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Operations.Backups;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class StorageCommands
{
    public static Command Backup(Surroundings around)
    {
        var file = new Argument<string>("FILE") { Description = "A new zip, outside the installation's folder." };
        var command = new Command("backup", "Writes the database, the keys and the settings to one file, while central goes on working.") { file };
        return command.OnInstallation(around, (parsed, central, actor, stop) =>
        {
            var made = BackupFile.Write(central, actor, parsed.GetRequiredValue(file), new ProgressLine(around, "Copying"), stop);
            around.Facts(
                ("Backup", Path.GetFullPath(parsed.GetRequiredValue(file))), ("As of", made.At.ToAthensText()), ("Audit log's head", made.AuditHead));
            around.Error.WriteLine("It holds the private keys, and is not encrypted. Keep it secret, and on another machine.");
            return ExitCode.Done;
        });
    }

    public static Command Restore(Surroundings around)
    {
        var file = new Argument<string>("FILE") { Description = "What 'backup' wrote." };
        var postgres = Postgres("An empty PostgreSQL database to restore into. Default: SQLite.");
        var command = new Command("restore", "Makes a new installation from a backup. It never writes over one.") { file, postgres };
        var options = new CentralOptions(command);
        command.SetAction(parsed =>
        {
            var from = BackupFile.Restore(
                parsed.GetRequiredValue(file), options.Folder(parsed), options.Actor(parsed),
                around.Clock, parsed.GetValue(postgres), new ProgressLine(around, "Copying"));
            using var central = options.Open(parsed, around);
            around.Facts(
                ("Installation", central.Folder),
                ("Database", central.Database.Name),
                ("As of", from.At.ToAthensText()),
                ("Last statement", from.LastStatement ?? "none"));
            around.Error.WriteLine("Whatever came after the backup is not here. Bring it back before you issue another statement.");
        });
        return command;
    }

    public static Command Database(Surroundings around) =>
        new("database", "Checks the database, or moves it to PostgreSQL.") { Check(around), Move(around) };

    static Command Check(Surroundings around) =>
        new Command("check", "Reads every page, series, original, statement and audit entry.").OnInstallation(around, (_, central, actor) =>
        {
            var faults = Integrity.Faults(central, actor);
            around.Out.WriteLine(faults.Count == 0
                ? $"{central.Database.Name} is sound."
                : $"{central.Database.Name} is damaged. Keep it, and restore a backup into a new folder.");
            return around.Errors(faults.Select(fault => new Fault("", fault)));
        });

    static Command Move(Surroundings around)
    {
        var postgres = Postgres("An empty PostgreSQL database.");
        postgres.Required = true;
        var command = new Command("move", "Moves the installation from SQLite to PostgreSQL.") { postgres };
        return command.OnInstallation(around, (parsed, central, actor, stop) =>
        {
            var rows = DatabaseMove.ToPostgres(central, actor, parsed.GetRequiredValue(postgres), new ProgressLine(around, "Copying"), stop);
            around.Out.WriteLine(
                $"Moved {rows:N0} rows, and changed central.yaml. Restart 'serve'. {central.Database.Name} is closed to writing, and may be deleted.");
            return ExitCode.Done;
        });
    }

    static Option<string> Postgres(string description) => new("--postgres") { Description = description, HelpName = "CONNECTION" };
}
