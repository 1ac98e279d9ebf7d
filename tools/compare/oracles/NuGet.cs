using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using NuGet.Versioning;

static class Oracle
{
    static void Main()
    {
        var input = new StreamReader(Console.OpenStandardInput());
        var output = new StreamWriter(Console.OpenStandardOutput());
        var versions = new List<NuGetVersion>();
        for (string line; (line = input.ReadLine()) != null;)
        {
            if (line == ".")
            {
                versions.Clear();
                output.Flush();
                continue;
            }
            var row = "-";
            try
            {
                if (line[0] == 'v' && NuGetVersion.TryParse(line.Substring(1), out var version))
                {
                    row = "+" + string.Concat(versions.Select(v => "<=>"[Math.Sign(version.CompareTo(v)) + 1]));
                    versions.Add(version);
                }
                else if (line[0] == 'r' && VersionRange.TryParse(line.Substring(1), out var range))
                {
                    row = "+" + string.Concat(versions.Select(v => range.Satisfies(v) ? '1' : '0'));
                }
            }
            catch (SystemException)
            {
                row = "!";
            }
            output.WriteLine(row);
        }
    }
}
