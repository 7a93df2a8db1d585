using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;

namespace Cogeneration.Documents.Signing;

/// <summary>The published schema of every document. It is our own: DAPEEP gives its layout only to contracted producers.</summary>
public static class DocumentSchema
{
    public const string FileName = "cogeneration-1.xsd";

    public static XNamespace Namespace { get; } = "urn:cogeneration:documents:1";

    public static string Text { get; } = ReadText();

    internal static XmlSchemaSet Compiled { get; } = Compile(Text);

    public static XmlSchemaSet Compile(string xsd)
    {
        var schemas = new XmlSchemaSet { XmlResolver = null };
        using var reader = XmlReader.Create(new StringReader(xsd));
        schemas.Add(null, reader);
        schemas.Compile();
        return schemas;
    }

    static string ReadText()
    {
        using var reader = new StreamReader(typeof(DocumentSchema).Assembly.GetManifestResourceStream(FileName)!);
        return reader.ReadToEnd();
    }
}
