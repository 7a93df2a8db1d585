using System.Data;
using System.Globalization;
using System.Reflection;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Dapper;
using NodaTime.Text;

namespace Cogeneration.Operations.Storage;

/// <summary>
/// How values are stored, alike on both engines: an instant as BIGINT milliseconds; a decimal, a date, a month and an enum's word as TEXT.
/// The other columns are BIGINT, BOOLEAN, TEXT and BLOB.
/// </summary>
static class ColumnTypes
{
    static readonly Lazy<bool> Registered = new(() =>
    {
        SqlMapper.RemoveTypeMap(typeof(decimal));
        SqlMapper.RemoveTypeMap(typeof(decimal?));
        SqlMapper.AddTypeHandler(typeof(Instant), new Handler(
            DbType.Int64, value => ((Instant)value).ToUnixTimeMilliseconds(), stored => Instant.FromUnixTimeMilliseconds((long)stored)));
        AsText<decimal>(Rounding.Plain, text => decimal.Parse(text, CultureInfo.InvariantCulture));
        AsText<LocalDate>(Instants.ToIsoText, text => LocalDatePattern.Iso.Parse(text).Value);
        AsText<MarketMonth>(month => month.ToString(), MarketMonth.Parse);

        SqlMapper.Settings.PreferTypeHandlersForEnums = true;
        var asWord = typeof(ColumnTypes).GetMethod(nameof(AsWord), BindingFlags.Static | BindingFlags.NonPublic)!;
        Assembly[] ours = [typeof(ColumnTypes).Assembly, Assembly.Load("Cogeneration.Settlement"), Assembly.Load("Cogeneration.Documents")];
        foreach (var type in ours.SelectMany(assembly => assembly.GetTypes()).Where(type => type is { IsEnum: true, ContainsGenericParameters: false }))
        {
            asWord.MakeGenericMethod(type).Invoke(null, null);
        }

        var others = SqlMapper.TypeMapProvider;
        SqlMapper.TypeMapProvider = type => ours.Contains(type.Assembly) ? new ByName(type) : others(type);
        return true;
    });

    public static void Register() => _ = Registered.Value;

    static void AsWord<T>()
        where T : struct, Enum => AsText<T>(Words.ToWord, Words.Parse<T>);

    static void AsText<T>(Func<T, string> write, Func<string, T> read)
        where T : struct => SqlMapper.AddTypeHandler(typeof(T), new Handler(DbType.String, value => write((T)value), stored => read((string)stored)));

    sealed class Handler(DbType type, Func<object, object> write, Func<object, object> read) : SqlMapper.ITypeHandler
    {
        // A null is typed too, or PostgreSQL could not plan "@month IS NULL".
        public void SetValue(IDbDataParameter parameter, object? value) =>
            (parameter.DbType, parameter.Value) = (type, value is null or DBNull ? DBNull.Value : write(value));

        public object? Parse(Type destinationType, object value) => value is DBNull ? null : read(value);
    }

    /// <summary>
    /// Fills a record's properties by name, since the engines disagree on the column types by which Dapper would choose a
    /// constructor.
    /// </summary>
    sealed class ByName(Type type) : SqlMapper.ITypeMap
    {
        readonly DefaultTypeMap plain = new(type);

        public ConstructorInfo? FindExplicitConstructor() => type.GetConstructors().MaxBy(constructor => constructor.GetParameters().Length);

        public ConstructorInfo? FindConstructor(string[] names, Type[] types) => plain.FindConstructor(names, types);

        public SqlMapper.IMemberMap? GetConstructorParameter(ConstructorInfo constructor, string columnName) => null;

        public SqlMapper.IMemberMap? GetMember(string columnName) => plain.GetMember(columnName.Replace("_", "", StringComparison.Ordinal));
    }
}
