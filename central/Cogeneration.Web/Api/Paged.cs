using Cogeneration.Operations.Storage;

namespace Cogeneration.Web.Api;

/// <summary>Part of a list. <paramref name="Next"/> is the address of the next part, and null in the last.</summary>
sealed record Paged<T>(IReadOnlyList<T> Items, string? Next);

/// <summary>The part of a list that a request asks for.</summary>
sealed record Part(HttpRequest Request, [FromQuery(Name = "skip")] int Skip = 0, [FromQuery(Name = "take")] int Take = 100)
{
    const int MostTaken = 1000;
    const int MostSkipped = 1_000_000_000;

    public Paged<T> Fetch<T>(Func<Page, IEnumerable<T>> fetch)
    {
        if (Skip is < 0 or > MostSkipped || Take is < 1 or > MostTaken)
        {
            throw new RefusedException("", $"'take' runs from 1 to {MostTaken}, and 'skip' from 0.");
        }

        var rows = fetch(new Page(Skip, Take + 1)).ToList();
        var next = Request.Path + QueryString.Create(Request.Query.Where(pair => !pair.Key.Equals("skip", StringComparison.OrdinalIgnoreCase))).Add("skip", $"{Skip + Take}");
        return new([.. rows.Take(Take)], rows.Count > Take ? next : null);
    }

    public Paged<T> Cut<T>(IEnumerable<T> all) => Fetch(page => all.Skip(page.Skip).Take(page.Take));
}
