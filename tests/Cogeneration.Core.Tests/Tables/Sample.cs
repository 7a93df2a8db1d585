using System.Text;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;

namespace Cogeneration.Core.Tests.Tables;

static class Sample
{
    public static List<T> Read<T>(string text, string[] columns, Func<TableRow, T> read, TableOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), columns, read, options);

    public static List<T> Read<T>(byte[] bytes, string[] columns, Func<TableRow, T> read, TableOptions? options = null)
    {
        var faults = new FaultList();
        var values = Table.Read(new InputFile("in.csv", bytes), columns, ["remark"], faults, options).Rows.Select(read).ToList();
        faults.ThrowIfAny();
        return values;
    }

    public static string Refusal(Action read) => Assert.Throws<RefusedException>(read).Message;
}
