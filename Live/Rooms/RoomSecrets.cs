using System.Security.Cryptography;
using System.Text;

namespace ActorMarket.Live;

/// <summary>The ends of the host's and the projector's links, and the code that people type to join.</summary>
internal sealed record RoomSecrets(string Host, string Projector, string JoinCode)
{
    // No vowels, so no words, and nothing that looks like something else.
    private const string CodeLetters = "BCDFGHJKMNPQRSTVWXZ23456789";

    public static RoomSecrets Draw() =>
        new(NewSecret(), NewSecret(), RandomNumberGenerator.GetString(CodeLetters, length: 6));

    public static string NewSecret() => RandomNumberGenerator.GetHexString(32, lowercase: true);

    public static Seed NewSeed() => new(BitConverter.ToInt64(RandomNumberGenerator.GetBytes(sizeof(long))) >>> 1);

    public static bool Match(string given, string secret) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(secret));

    public override string ToString() => nameof(RoomSecrets);
}
