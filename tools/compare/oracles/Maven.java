import java.io.*;
import java.util.*;
import org.apache.maven.artifact.versioning.*;

class Maven {
    public static void main(String[] arguments) throws IOException {
        var in = new BufferedReader(new InputStreamReader(System.in));
        var out = new PrintWriter(System.out);
        var versions = new ArrayList<ArtifactVersion>();
        for (String line; (line = in.readLine()) != null; ) {
            var row = new StringBuilder("+");
            try {
                if (line.startsWith("v")) {
                    var version = new DefaultArtifactVersion(line.substring(1));
                    versions.forEach(v -> row.append("<=>".charAt(Integer.signum(version.compareTo(v)) + 1)));
                    versions.add(version);
                } else if (line.startsWith("r")) {
                    var range = VersionRange.createFromVersionSpec(line.substring(1));
                    versions.forEach(v -> row.append(range.containsVersion(v) ? 1 : 0));
                } else {
                    versions.clear();
                    out.flush();
                    continue;
                }
                out.println(row);
            } catch (InvalidVersionSpecificationException refused) {
                out.println("-");
            } catch (RuntimeException crashed) {
                out.println("!");
            }
        }
    }
}
