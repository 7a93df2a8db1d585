using System.CommandLine;
using Cogeneration.Edge.Setup;
using Cogeneration.Terminal;

namespace Cogeneration.Edge.Commands;

static class BackupCommands
{
    public static Command Backup(Surroundings around)
    {
        var path = new Argument<string>("file") { Description = "The zip file to make." };
        var withoutKey = new Option<bool>("--without-key") { Description = "Leaves the key out, for a copy that goes off the site or to an inspector." };
        var command = new Command("backup", "Copies the data folder to one file. The edge may be running.") { path, withoutKey };
        var data = new DataOption(command);
        command.SetAction(given =>
        {
            using var site = data.Open(given, around);
            Backups.Make(site, given.GetRequiredValue(path), withKey: !given.GetValue(withoutKey));
            around.Facts(("Backup", given.GetRequiredValue(path)),
                ("Key", given.GetValue(withoutKey) ? "left out" : "included: keep this file on the site, and locked away"));
        });
        return command;
    }

    public static Command Restore(Surroundings around)
    {
        var path = new Argument<string>("file") { Description = "A file that 'backup' made." };
        var replace = new Option<bool>("--replace") { Description = "Sets aside the database that is in the folder." };
        var command = new Command("restore", "Brings back a backup. The edge must be stopped.") { path, replace };
        var data = new DataOption(command);
        command.SetAction(given =>
        {
            var aside = Backups.Restore(given.GetRequiredValue(path), data.Folder(given), around.Clock, given.GetValue(replace));
            around.Facts(("Restored", data.Folder(given)), ("Set aside", aside));
            around.Error.WriteLine(
                "If files went out after this backup was made, tell central's staff: they must accept the restored edge before its new files count.");
        });
        return command;
    }
}
