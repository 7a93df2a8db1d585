using System.Text;
using Cogeneration.Documents.Keys;
using Xunit;

namespace Cogeneration.Testing;

/// <summary>The <c>xmlsec1</c> program, as an independent signer and verifier.</summary>
public static class XmlSec
{
    /// <summary>A signature for xmlsec1 to fill in, with a prefix and a layout unlike ours.</summary>
    public const string Template = """
        <ds:Signature xmlns:ds="http://www.w3.org/2000/09/xmldsig#">
          <ds:SignedInfo>
            <ds:CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
            <ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>
            <ds:Reference URI="">
              <ds:Transforms>
                <ds:Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/>
                <ds:Transform Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
              </ds:Transforms>
              <ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/>
              <ds:DigestValue/>
            </ds:Reference>
          </ds:SignedInfo>
          <ds:SignatureValue/>
          <ds:KeyInfo><ds:X509Data/></ds:KeyInfo>
        </ds:Signature>
        """;

    public static string Program => Peer.Program("xmlsec1", "xmlsec1");

    public static async Task<Outcome> Verify(byte[] document, Certificate trusted)
    {
        using var temp = new TempFolder();
        return await ChildProcess.Run(Program, "--verify", "--trusted-pem", temp.Write("trusted.pem", trusted.Pem), temp.Write("document.xml", document));
    }

    /// <summary>Takes our signature off a document, and has xmlsec1 make its own.</summary>
    public static async Task<byte[]> Sign(byte[] ours, Signer signer, string template = Template)
    {
        using var temp = new TempFolder();
        var text = Encoding.UTF8.GetString(ours);
        var unsigned = text[..text.IndexOf("<Signature ", StringComparison.Ordinal)] + template + text[text.LastIndexOf("</", StringComparison.Ordinal)..];
        KeyFiles.WriteKey(temp.PathOf("key.pem"), signer.Key);
        var files = signer.Issuers.Prepend(signer.Certificate).Select(certificate => temp.Write($"{certificate.Fingerprint}.pem", certificate.Pem)).Prepend(temp.PathOf("key.pem"));
        var outcome = await ChildProcess.Run(Program, "--sign", "--privkey-pem", string.Join(',', files), "--output", temp.PathOf("signed.xml"), temp.Write("template.xml", unsigned));
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return await File.ReadAllBytesAsync(temp.PathOf("signed.xml"));
    }
}
