using Cogeneration.Web.SignIn;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Cogeneration.Web.Api;

/// <summary>What OpenAPI cannot find out by itself: the token, and the types that travel as text.</summary>
static class ApiDescription
{
    static readonly Dictionary<Type, (string? Format, string? Pattern)> AsText = new()
    {
        [typeof(decimal)] = ("decimal", @"^-?[0-9]+(\.[0-9]+)?$"),
        [typeof(Instant)] = ("date-time", null),
        [typeof(LocalDate)] = ("date", null),
        [typeof(LocalTime)] = (null, "^[0-9]{2}:[0-9]{2}"),
        [typeof(MarketMonth)] = (null, "^[0-9]{4}-[0-9]{2}$"),
    };

    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = type => AsText.ContainsKey(Plain(type.Type)) || Plain(type.Type).IsEnum ? null : OpenApiOptions.CreateDefaultSchemaReferenceId(type);
        options.AddSchemaTransformer((schema, context, _) =>
        {
            var type = context.JsonTypeInfo.Type;
            var nullable = type != Plain(type);
            if (AsText.TryGetValue(Plain(type), out var text) || Plain(type).IsEnum)
            {
                (schema.Type, schema.Format, schema.Pattern) = (JsonSchemaType.String | (nullable ? JsonSchemaType.Null : 0), text.Format, text.Pattern);
                schema.Properties = null;
            }
            else if (schema.Items is null && context.JsonTypeInfo.ElementType is { } item && AsText.TryGetValue(item, out text))
            {
                schema.Items = new OpenApiSchema { Type = JsonSchemaType.String, Format = text.Format, Pattern = text.Pattern };
            }

            return Task.CompletedTask;
        });
        options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new OpenApiInfo { Title = "Cogeneration", Version = "1", Description = "Decimals are strings, so that no reader rounds them. Times are UTC." };
            document.Servers = [];
            document.AddComponent(TokenHandler.Name, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            document.Security = [new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(TokenHandler.Name, document)] = [] }];
            return Task.CompletedTask;
        });
    }

    static Type Plain(Type type) => Nullable.GetUnderlyingType(type) ?? type;
}
