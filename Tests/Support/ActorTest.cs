using ActorMarket.Simulation;
using Akka.Configuration;
using Akka.TestKit.Xunit2;

namespace ActorMarket.Tests;

/// <summary>An actor system with the product's settings, and time to spare on a busy machine.</summary>
public abstract class ActorTest(string settings = "") : TestKit(
    ConfigurationFactory.ParseString($"akka.test.single-expect-default = 60s\n{settings}")
        .WithFallback(Hocon.Load(null)));
