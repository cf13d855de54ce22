using System.Data.Common;
using ActorMarket.Simulation.Input;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Persistence.Sql;
using Akka.Persistence.Sql.Config;
using LinqToDB;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace ActorMarket.Simulation;

/// <summary>
/// The database behind Akka.Persistence.Sql: a SQLite file, or PostgreSQL for several hosts. The tables are made here,
/// in the plug-in's default layout, so that they are part of the stored format and can be read without actors.
/// </summary>
internal sealed class JournalStore
{
    private readonly string _connectionString;

    private JournalStore(string setting, string connectionString, bool isSqlite) =>
        (Setting, _connectionString, IsSqlite) = (setting, connectionString, isSqlite);

    /// <summary>
    /// As the user gave it. It may hold a password: pass it on by environment, and never show or store it.
    /// </summary>
    public string Setting { get; }

    public bool IsSqlite { get; }

    public static Config AkkaConfig => Hocon.BuiltIn("journal.conf").WithFallback(SqlPersistence.DefaultConfiguration);

    /// <summary>The connection, kept out of the HOCON settings, which can be logged.</summary>
    public Setup AkkaSetup => new DataOptionsSetup(IsSqlite
        ? new DataOptions().UseConnectionString(ProviderName.SQLiteMS, _connectionString).UseAfterConnectionOpened(Tune)
        : new DataOptions().UseConnectionString(ProviderName.PostgreSQL95, _connectionString));

    public static JournalStore Sqlite(string path) =>
        new(
            Path.GetFullPath(path),
            new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path) }.ConnectionString,
            isSqlite: true);

    /// <summary>A path that ends in .db, or else a PostgreSQL connection string.</summary>
    public static JournalStore Parse(string setting)
    {
        if (setting.EndsWith(".db", StringComparison.OrdinalIgnoreCase) && !setting.Contains(';'))
            return Sqlite(setting);
        try
        {
            if (new NpgsqlConnectionStringBuilder(setting) is { Host.Length: > 0 } postgres)
                return new JournalStore(setting, postgres.ConnectionString, isSqlite: false);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            // Npgsql's message may quote the password.
        }
        throw new InputException(
            new Location("--journal"),
            "give a SQLite file ending in .db, or a PostgreSQL connection string: "
                + "Host=…;Database=…;Username=…;Password=….");
    }

    /// <summary>Makes the tables if they are not there. Safe for several nodes at once.</summary>
    public void Prepare()
    {
        var (serial, bytes) = IsSqlite
            ? ("INTEGER PRIMARY KEY AUTOINCREMENT", "BLOB")
            : ("BIGSERIAL PRIMARY KEY", "BYTEA");

        // Processes that share a SQLite file stall unless it is in WAL mode. The unique key is what fences a stale
        // writer.
        Execute($"""
            {(IsSqlite ? "PRAGMA journal_mode = WAL" : "SELECT pg_advisory_xact_lock(7701)")};
            CREATE TABLE IF NOT EXISTS journal (
              ordering {serial}, persistence_id VARCHAR(255) NOT NULL, sequence_number BIGINT NOT NULL,
              created BIGINT NOT NULL, deleted BOOLEAN NOT NULL, tags VARCHAR(100), message {bytes} NOT NULL,
              manifest VARCHAR(500), identifier INTEGER, writer_uuid VARCHAR(128), UNIQUE (persistence_id, sequence_number));
            CREATE TABLE IF NOT EXISTS snapshot (
              persistence_id VARCHAR(255) NOT NULL, sequence_number BIGINT NOT NULL, created BIGINT NOT NULL,
              snapshot {bytes}, manifest VARCHAR(500), serializer_id INTEGER, PRIMARY KEY (persistence_id, sequence_number));
            """);
    }

    /// <summary>
    /// Folds SQLite's log into its file, so that the run can be copied as it is, and read from a read-only disk.
    /// </summary>
    public void Close()
    {
        if (!IsSqlite)
            return;
        SqliteConnection.ClearPool(new SqliteConnection(_connectionString));
        using var connection = new SqliteConnection($"{_connectionString};Pooling=False;Default Timeout=1");
        try
        {
            connection.Open();
            using var command = new SqliteCommand("PRAGMA journal_mode = DELETE", connection);
            command.ExecuteNonQuery();
        }
        catch (SqliteException)
        {
            // Someone else has it open. It is whole as it is.
        }
    }

    /// <summary>The next rows of one journal, in order.</summary>
    public List<(long Number, string Manifest, byte[] Bytes)> Read(string journalId, long after, int most) =>
        Use(command =>
        {
            command.CommandText = $"""
                SELECT sequence_number, manifest, message FROM journal
                WHERE persistence_id = @id AND sequence_number > {after} AND NOT deleted
                ORDER BY sequence_number LIMIT {most}
                """;
            var id = command.CreateParameter();
            (id.ParameterName, id.Value) = ("@id", journalId);
            command.Parameters.Add(id);
            using var rows = command.ExecuteReader();
            List<(long, string, byte[])> read = [];
            while (rows.Read())
                read.Add((rows.GetInt64(0), rows[1] as string ?? "", rows[2] as byte[] ?? []));
            return read;
        });

    public override string ToString() =>
        IsSqlite ? Setting : $"PostgreSQL at {new NpgsqlConnectionStringBuilder(_connectionString).Host}";

    internal int Execute(string sql) => Use(command =>
    {
        command.CommandText = sql;
        return command.ExecuteNonQuery();
    });

    // Left to itself, the driver sleeps 150 ms whenever another node is writing. And a commit need not wait for the
    // disk: it outlives any process, and a power cut loses only the last few, which are then played again alike.
    private static void Tune(DbConnection connection)
    {
        using var command = connection.CreateCommand();
        command.CommandText = "PRAGMA busy_timeout = 5000; PRAGMA synchronous = NORMAL";
        command.ExecuteNonQuery();
    }

    private T Use<T>(Func<DbCommand, T> work)
    {
        try
        {
            using DbConnection connection = IsSqlite
                ? new SqliteConnection(_connectionString)
                : new NpgsqlConnection(_connectionString);
            connection.Open();
            using var command = connection.CreateCommand();
            return work(command);
        }
        catch (Exception error) when (error is DbException or System.Net.Sockets.SocketException)
        {
            throw new IOException($"the journal ({this}) cannot be used: {error.Message}", error);
        }
    }
}
