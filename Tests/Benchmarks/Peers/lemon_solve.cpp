// Times LEMON's network simplex on a problem file. Prints the median seconds of one solve, and the optimum.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>
#include <numeric>
#include <vector>

int main(int, char** arguments) {
    std::ifstream file(arguments[1], std::ios::binary);
    auto read = [&](long count) {
        std::vector<long> numbers(count);
        file.read(reinterpret_cast<char*>(numbers.data()), count * sizeof(long));
        return numbers;
    };
    const auto size = read(2);
    const long sellers = size[0], buyers = size[1];
    const auto quantities = read(sellers + buyers), values = read(sellers * buyers);
    const long scale = std::accumulate(values.begin(), values.end(), 0L, [](long factor, long value) { return value > 0 ? std::gcd(factor, value) : factor; });

    // Sellers' unused units go to a slack node, and buyers' unmet ones come from it.
    lemon::SmartDigraph graph;
    lemon::SmartDigraph::ArcMap<long> cost(graph);
    lemon::SmartDigraph::NodeMap<long> supply(graph);
    const auto slack = graph.addNode();
    supply[slack] = 0;
    for (long node = 0; node < sellers + buyers; node++) {
        const auto added = graph.addNode();
        supply[added] = node < sellers ? quantities[node] : -quantities[node];
        supply[slack] -= supply[added];
        cost[node < sellers ? graph.addArc(added, slack) : graph.addArc(slack, added)] = 0;
    }
    for (long lane = 0; lane < sellers * buyers; lane++)
        if (values[lane] > 0)
            cost[graph.addArc(graph.nodeFromId(1 + lane / buyers), graph.nodeFromId(1 + sellers + lane % buyers))] = -values[lane] / scale;

    std::vector<double> times;
    long optimum = 0;
    for (int run = 0; run < std::atoi(arguments[2]); run++) {
        const auto start = std::chrono::steady_clock::now();
        lemon::NetworkSimplex<lemon::SmartDigraph, long> simplex(graph);
        simplex.costMap(cost).supplyMap(supply).run();
        optimum = -simplex.totalCost<long>() * scale;
        times.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    std::sort(times.begin(), times.end());
    std::printf("%f %ld\n", times[times.size() / 2], optimum);
}
