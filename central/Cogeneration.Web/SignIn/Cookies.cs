namespace Cogeneration.Web.SignIn;

static class Cookies
{
    /// <summary>Secure on HTTPS. Plain HTTP gets this far only on loopback, where not every client would return a secure cookie.</summary>
    public static void Shape(CookieBuilder cookie, string? name = null)
    {
        cookie.Name = name ?? cookie.Name;
        (cookie.HttpOnly, cookie.SameSite, cookie.SecurePolicy) = (true, SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
    }
}
