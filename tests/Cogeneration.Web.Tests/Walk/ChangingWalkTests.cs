using Cogeneration.Operations.Accounts;

namespace Cogeneration.Web.Tests.Walk;

/// <summary>Walks that change things, on a market of their own.</summary>
public class ChangingWalkTests
{
    static readonly string[] BadValues = ["", "-1", "99999999999999999999999999999999", "9223372036854775807", "9999-12-31", "9999-12-31T23:00:00Z", "2199-12", "\u0001'\"<Ω>%"];

    [Fact]
    public async Task No_form_refuses_a_role_that_it_admits_and_no_bad_value_makes_a_route_fail()
    {
        var market = await Market.Open();
        await using var served = market.Served;
        var routes = Route.Of(served);
        var wrong = new List<string>();
        Users.Add(served.Central, Actor.Central, new Account("chief", [Role.Administrator, Role.Settlement, Role.Approver]), Served.Password);
        var chief = await served.As("chief");
        foreach (var (route, bad) in routes.Where(route => route.Handler != "SignOut" && route.Pattern != "/sign-in").SelectMany(route => BadValues.Select(bad => (route, bad))))
        {
            var answer = await route.Send(chief, market.Own, _ => bad);
            wrong.AddRange((int)answer.Status >= 500 ? [$"{route} with '{bad}': {answer.Status}"] : []);
        }

        foreach (var person in Access.People.Keys.Reverse())
        {
            var visitor = await served.As(person);
            foreach (var route in routes.Where(route => route.Posts && !route.IsOpen() && route.Admits(person)).OrderBy(route => route.Handler == "SignOut"))
            {
                var answer = await route.Send(visitor, market.Own);
                var mayBeAbsent = route.Pattern == "/work/{work}" || route.Handler == "Revoke";
                wrong.AddRange(answer.Status is HttpStatusCode.OK or HttpStatusCode.Found or HttpStatusCode.UnprocessableEntity
                    || (mayBeAbsent && answer.Status == HttpStatusCode.NotFound) ? [] : [$"{route} as {person}: {answer.Status}"]);
            }
        }

        Assert.True(wrong.Count == 0, $"{string.Join('\n', wrong)}\n{served.Log}");
        Assert.DoesNotContain("A request failed", served.Log);
    }
}
