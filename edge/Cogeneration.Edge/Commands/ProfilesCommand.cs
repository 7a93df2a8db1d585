using System.CommandLine;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Edge.Commissioning;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Profiles;
using Cogeneration.Terminal;

namespace Cogeneration.Edge.Commands;

/// <summary>The data files that help to write a plant.yaml.</summary>
static class ProfilesCommand
{
    public static Command Create(Surroundings around)
    {
        var name = new Argument<string?>("NAME") { Description = "Print this profile's file, to read it or to start your own from it.", Arity = ArgumentArity.ZeroOrOne };
        var plant = new Option<string?>("--plant") { Description = "Include your own profiles, from the folder 'profiles' beside this file.", HelpName = "PLANT.yaml" };
        var command = new Command("profiles", "Lists the device profiles and how far each is confirmed.") { name, plant };
        command.SetAction(given =>
        {
            var files = DeviceProfile.Files(given.GetValue(plant) is { } path ? PlantOnDisk.ProfilesBeside(path) : []);
            if (given.GetValue(name) is { } wanted)
            {
                var file = files.GetValueOrDefault(wanted) ?? throw new RefusedException("", $"there is no profile '{wanted}'. {Spelling.Hint(wanted, files.Keys)}");
                around.Out.Write(SavedText.Decode(file));
                return;
            }

            var faults = new FaultList();
            var profiles = files.Values.Select(file => faults.Gather(() => DeviceProfile.Read(file))).OfType<DeviceProfile>().ToList();
            faults.ThrowIfAny();
            around.Table(
                ["Profile", "Model", "Confirmed", "Points"],
                profiles.Select(profile => new[] { profile.Name, profile.Model, profile.Confirmed.ToWord(), string.Join(", ", profile.Points) }));
        });
        return command;
    }

    public static Command CreateSchema(Surroundings around)
    {
        var command = new Command("schema", "Prints the JSON Schema of plant.yaml, for an editor.");
        command.SetAction(_ => around.Out.Write(PlantFile.Schema));
        return command;
    }
}
