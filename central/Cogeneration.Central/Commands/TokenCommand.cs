using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Accounts;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class TokenCommand
{
    public static Command Create(Surroundings around) => new("token", "Tokens for /api/v1/.") { Add(around), List(around), Revoke(around) };

    static Command Add(Surroundings around)
    {
        var name = UserCommand.Name();
        var label = new Option<string>("--label") { Description = "What the token is for.", Required = true };
        var days = new Option<int>("--days") { Description = $"How long it lasts, up to {ApiTokens.MostDays}.", DefaultValueFactory = _ => ApiTokens.DefaultDays };
        return new Command("add", "Prints a new token that acts as the account.") { name, label, days }.OnInstallation(around, (parsed, central, actor) =>
        {
            var made = ApiTokens.Create(central, actor, parsed.GetRequiredValue(name), parsed.GetRequiredValue(label), parsed.GetValue(days));
            around.Error.WriteLine($"Token {made.Token.Id} lasts until {made.Token.ExpiresAt.ToAthensText()}. It is not shown again.");
            around.Out.WriteLine(made.Secret);
        });
    }

    static Command List(Surroundings around)
    {
        var user = new Option<string>("--user") { Description = "Only this account's." };
        var json = CentralOptions.Json();
        return new Command("list", "Shows the tokens, without their secrets.") { user, json }.OnInstallation(around, (parsed, central, actor) =>
        {
            var tokens = ApiTokens.List(central, actor, parsed.GetValue(user));
            if (parsed.GetValue(json))
            {
                around.Out.WriteLine(Json.WriteIndented(tokens));
                return;
            }

            around.Table([">Token", "Account", "For", "Last used", "State"], tokens.Select(token => new[]
            {
                $"{token.Id}", token.Account, token.Label, token.UsedAt?.ToAthensText(),
                token.RevokedAt is not null ? "revoked" : token.IsLiveAt(central.Now) ? $"until {token.ExpiresAt.ToAthensText()}" : "expired",
            }));
        });
    }

    static Command Revoke(Surroundings around)
    {
        var id = new Argument<long>("TOKEN") { Description = "Its number in 'token list'." };
        return new Command("revoke", "Stops a token at once.") { id }.OnInstallation(around, (parsed, central, actor) =>
        {
            ApiTokens.Revoke(central, actor, parsed.GetValue(id));
            around.Out.WriteLine($"Token {parsed.GetValue(id)} is revoked.");
        });
    }
}
