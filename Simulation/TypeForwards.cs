using System.Runtime.CompilerServices;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

// The compiler gives a record struct's Equals no nullable annotation.
#pragma warning disable RS0041

// Released in this assembly, and now in Model or Input. Programs compiled against it still find them here.
[assembly: TypeForwardedTo(typeof(Digest))]
[assembly: TypeForwardedTo(typeof(FixedQuantity))]
[assembly: TypeForwardedTo(typeof(GeneratedTopology))]
[assembly: TypeForwardedTo(typeof(GreatCircles))]
[assembly: TypeForwardedTo(typeof(InputException))]
[assembly: TypeForwardedTo(typeof(Location))]
[assembly: TypeForwardedTo(typeof(ListedEdges))]
[assembly: TypeForwardedTo(typeof(LoadOptions))]
[assembly: TypeForwardedTo(typeof(MechanismChoice))]
[assembly: TypeForwardedTo(typeof(NetworkSpec))]
[assembly: TypeForwardedTo(typeof(NormalQuantity))]
[assembly: TypeForwardedTo(typeof(OutsideCode))]
[assembly: TypeForwardedTo(typeof(ProductLine))]
[assembly: TypeForwardedTo(typeof(Quantity))]
[assembly: TypeForwardedTo(typeof(RetailerOutcome))]
[assembly: TypeForwardedTo(typeof(RetailerSpec))]
[assembly: TypeForwardedTo(typeof(RoundOutcome))]
[assembly: TypeForwardedTo(typeof(Scenario))]
[assembly: TypeForwardedTo(typeof(ScenarioFile))]
[assembly: TypeForwardedTo(typeof(ScenarioSchema))]
[assembly: TypeForwardedTo(typeof(ScenarioWriter))]
[assembly: TypeForwardedTo(typeof(SeriesQuantity))]
[assembly: TypeForwardedTo(typeof(Setting))]
[assembly: TypeForwardedTo(typeof(UniformQuantity))]
[assembly: TypeForwardedTo(typeof(World))]
