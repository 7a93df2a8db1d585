using System.Globalization;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Web.Pages;

/// <summary>Where a reader is in a long list. One row more than is shown is fetched, to know whether there is a next page.</summary>
sealed class Paging(ConsolePage page, int size = 50)
{
    public const string Key = "p";

    const int LastPage = 1_000_000;

    public int Number { get; } = int.TryParse(page.Asked(Key), CultureInfo.InvariantCulture, out var number) ? Math.Clamp(number, 1, LastPage) : 1;

    public string? Previous => Number > 1 ? page.Here(Key, Number - 1) : null;

    public string? Next { get; private set; }

    public IReadOnlyList<T> Fetch<T>(Func<Page, IEnumerable<T>> fetch)
    {
        var rows = fetch(new Page((Number - 1) * size, size + 1)).ToList();
        Next = rows.Count > size ? page.Here(Key, Number + 1) : null;
        return [.. rows.Take(size)];
    }

    public IReadOnlyList<T> Cut<T>(IEnumerable<T> all) => Fetch(wanted => all.Skip(wanted.Skip).Take(wanted.Take));
}
