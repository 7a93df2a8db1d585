using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Accounts;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class UserCommand
{
    public static Command Create(Surroundings around) => new("user", "Accounts of the console and the API.")
    {
        Add(around), List(around), Change(around), Password(around), Unlock(around),
    };

    public static Argument<string> Name() => new("NAME") { Description = "The account's name." };

    static Command Add(Surroundings around)
    {
        var (name, piped) = (Name(), Piped());
        var none = new Option<bool>("--no-password") { Description = "For an account that uses only OpenID Connect or API tokens." };
        var command = new Command("add", "Makes an account and prints its random password. Begin with: user add NAME --role administrator") { name, piped, none };
        var details = new Details(command);
        return command.OnInstallation(around, (parsed, central, actor) =>
        {
            if (parsed.GetValue(none) && parsed.GetValue(piped))
            {
                throw new RefusedException("", "give --no-password or --password-stdin, not both.");
            }

            var password = parsed.GetValue(none) ? null : PasswordFrom(around, parsed.GetValue(piped));
            var account = Users.Add(central, actor, details.Onto(new Account(parsed.GetRequiredValue(name), []), parsed), password);
            around.Facts(("Account", account.Name), ("Roles", RolesOf(account)), ("Of", account.Party), ("Password", parsed.GetValue(piped) ? null : password));
        });
    }

    static Command Change(Surroundings around)
    {
        var name = Name();
        var disabled = new Option<bool?>("--disabled") { Description = "true stops every session and token of the account; false lets it in again." };
        var command = new Command("change", "Changes what is named and keeps the rest. An empty value clears a detail.") { name, disabled };
        var details = new Details(command);
        return command.OnInstallation(around, (parsed, central, actor) =>
        {
            var before = Users.Get(central, actor, parsed.GetRequiredValue(name)).Account;
            var account = Users.Change(central, actor, details.Onto(before, parsed) with { Disabled = parsed.GetValue(disabled) ?? before.Disabled });
            around.Facts(("Account", account.Name), ("Roles", RolesOf(account)), ("Of", account.Party), ("State", account.Disabled ? "disabled" : "enabled"));
        });
    }

    static Command List(Surroundings around)
    {
        var json = CentralOptions.Json();
        return new Command("list", "Shows every account.") { json }.OnInstallation(around, (parsed, central, actor) =>
        {
            var users = Users.List(central, actor);
            if (parsed.GetValue(json))
            {
                around.Out.WriteLine(Json.WriteIndented(users));
                return;
            }

            around.Table(["Account", "Name", "Roles", "Of", "State", "Last sign-in"], users.Select(user => new[]
            {
                user.Account.Name, user.Account.FullName, RolesOf(user.Account), user.Account.Party,
                user.Account.Disabled ? "disabled" : user.LockedUntil is { } until ? $"locked until {until.ToAthensText()}" : "enabled",
                user.SignedInAt?.ToAthensText(),
            }));
        });
    }

    static Command Password(Surroundings around)
    {
        var (name, piped) = (Name(), Piped());
        var command = new Command("password", "Sets a new random password, unlocks the account and ends its sessions.") { name, piped };
        return command.OnInstallation(around, (parsed, central, actor) =>
        {
            var password = PasswordFrom(around, parsed.GetValue(piped));
            Users.SetPassword(central, actor, parsed.GetRequiredValue(name), password);
            around.Facts(("Password", parsed.GetValue(piped) ? "changed" : password));
        });
    }

    static Command Unlock(Surroundings around)
    {
        var name = Name();
        return new Command("unlock", "Ends a lockout.") { name }.OnInstallation(around, (parsed, central, actor) =>
        {
            Users.Unlock(central, actor, parsed.GetRequiredValue(name));
            around.Facts(("Unlocked", parsed.GetValue(name)));
        });
    }

    // A password is never an argument, where other users of the machine and the shell's history would see it.
    static Option<bool> Piped() => new("--password-stdin") { Description = "Read the password from the first line of standard input." };

    static string PasswordFrom(Surroundings around, bool piped) => piped ? (around.In.ReadLine() ?? "").TrimStart('\uFEFF') : Passwords.Random();

    static string RolesOf(Account account) => string.Join(", ", account.Roles.Select(role => role.ToWord()));

    sealed class Details
    {
        readonly Option<string[]> roles = new("--role") { Description = $"One of {string.Join(", ", Words.All<Role>())}. Repeat it for several." };
        readonly Option<string> party = new("--of") { Description = "The registry's code of the person's producer or certification body.", HelpName = "CODE" };
        readonly Option<string> fullName = new("--full-name") { Description = "The person's name." };
        readonly Option<string> email = new("--email") { Description = "Where alerts go." };
        readonly Option<bool?> alerts = new("--alerts") { Description = "Whether to e-mail the alerts about the units that the person sees." };
        readonly Option<string> externalId = new("--external-id") { Description = "What the OpenID Connect provider calls the person." };

        public Details(Command command)
        {
            roles.AcceptOnlyFromAmong([.. Words.All<Role>()]);
            foreach (var option in new Option[] { roles, party, fullName, email, alerts, externalId })
            {
                command.Add(option);
            }
        }

        public Account Onto(Account account, ParseResult parsed) => account with
        {
            Roles = parsed.GetValue(roles) is { Length: > 0 } words ? [.. words.Select(Words.Parse<Role>)] : account.Roles,
            Party = parsed.GetValue(party) ?? account.Party,
            FullName = parsed.GetValue(fullName) ?? account.FullName,
            Email = parsed.GetValue(email) ?? account.Email,
            WantsAlerts = parsed.GetValue(alerts) ?? account.WantsAlerts,
            ExternalId = parsed.GetValue(externalId) ?? account.ExternalId,
        };
    }
}
