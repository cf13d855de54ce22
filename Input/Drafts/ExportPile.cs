namespace ActorMarket.Input;

/// <summary>The files that have no part in a draft yet, and why any of them was passed over.</summary>
internal sealed class ExportPile
{
    public List<Export> Left { get; } = [];

    /// <summary>A file may still be given another part.</summary>
    public OrderedDictionary<TableSource, string> Reasons { get; } = [];

    /// <summary>The first reason is the one that is kept.</summary>
    public void Explain(TableSource file, string reason) => Reasons.TryAdd(file, reason);

    /// <summary>Null where the file cannot be drafted so.</summary>
    public TableDraft? Attempt(Export export, Func<Export, TableDraft?> draft)
    {
        try
        {
            return draft(export);
        }
        catch (InputException error)
        {
            Explain(export.Source, error.Message);
            return null;
        }
    }

    /// <summary>Tries each file that is still left when its turn comes.</summary>
    public IEnumerable<TableDraft> Each(Func<Export, TableDraft?> draft) =>
        Left.ToList().Where(Left.Contains).Select(export => Attempt(export, draft)).OfType<TableDraft>();

    /// <summary>Takes a table's file, and the others that have all the columns which it reads.</summary>
    public List<Export> TakeWithItsLike(TableDraft draft)
    {
        var table = draft.Table;
        var read = table.Matches.SelectMany(match => match.Sources).Where(table.Headings.Contains).Concat(table.Across);
        var files = Left.FindAll(other => other == draft.Export
            || (draft.IsComplete && other.Has(read) && other.IsNamedStock == draft.Export.IsNamedStock
                && other.Source.Sheet is null == draft.Export.Source.Sheet is null
                && Equals(other.Source.Encoding, draft.Export.Source.Encoding)));
        Left.RemoveAll(files.Contains);
        return files;
    }
}
