using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace ActorMarket.Simulation;

/// <summary>Akka's way into our two formats. A manifest names a schema and its version, never a type.</summary>
internal sealed class ProtobufSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public override int Identifier => 7701;

    public override string Manifest(object o) => o is Frame ? Frame.Manifest : JournalCodec.Manifest;

    public override byte[] ToBinary(object obj) => obj is Frame frame ? frame.Encode() : JournalCodec.Encode(obj);

    public override object FromBinary(byte[] bytes, string manifest) =>
        manifest == Frame.Manifest ? Frame.Decode(bytes) : JournalCodec.Decode(bytes, manifest);
}

/// <summary>
/// Takes the number of a built-in serializer that would let a peer choose which type the receiver builds.
/// </summary>
internal abstract class RefusingSerializer(ExtendedActorSystem system, int identifier)
    : SerializerWithStringManifest(system)
{
    public override int Identifier => identifier;

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) =>
        throw new SerializationException($"{obj.GetType()} has no schema, so it cannot be sent or stored.");

    public override object FromBinary(byte[] bytes, string manifest) =>
        throw new SerializationException("Deserialising by type name is off.");

    // Akka passes its JSON settings to whatever is registered under that name.
#pragma warning disable CS9113
    public sealed class Json(ExtendedActorSystem system, Config settings) : RefusingSerializer(system, 1);
#pragma warning restore CS9113

    public sealed class AnyProtobuf(ExtendedActorSystem system) : RefusingSerializer(system, 2);

    public sealed class RemoteDeployment(ExtendedActorSystem system) : RefusingSerializer(system, 3);
}
