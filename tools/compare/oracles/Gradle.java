import java.io.*;
import java.lang.reflect.Proxy;
import java.util.*;
import org.gradle.api.InvalidUserCodeException;
import org.gradle.api.artifacts.ComponentMetadata;
import org.gradle.api.internal.artifacts.ivyservice.ivyresolve.parser.MavenVersionUtils;
import org.gradle.api.internal.artifacts.ivyservice.ivyresolve.strategy.*;
import org.gradle.api.internal.catalog.parser.StrictVersionParser;

class Gradle {
    static final VersionParser PARSER = new VersionParser();
    static final DefaultVersionComparator ORDER = new DefaultVersionComparator();
    static final VersionSelectorScheme SCHEME = new DefaultVersionSelectorScheme(ORDER, PARSER);
    static final StrictVersionParser STRICT = new StrictVersionParser(text -> text);

    /** Gradle takes any text that is no selector for a version. Only a plausible one counts here. */
    static boolean isVersion(String text) {
        return text.matches("[A-Za-z0-9._+-]+") && SCHEME.parseSelector(text) instanceof ExactVersionSelector;
    }

    /** What a Maven repository says of a version. `latest.release` asks for its status. */
    static ComponentMetadata metadata(String version) {
        var status = MavenVersionUtils.inferStatusFromVersionNumber(version);
        return (ComponentMetadata) Proxy.newProxyInstance(
                Gradle.class.getClassLoader(),
                new Class<?>[] {ComponentMetadata.class},
                (proxy, method, arguments) -> method.getName().equals("getStatus")
                        ? status
                        : List.of("integration", "milestone", "release"));
    }

    static String versionRow(String text, List<Version> versions) {
        if (!isVersion(text)) {
            return "-";
        }
        var version = PARSER.transform(text);
        var order = ORDER.asVersionComparator();
        var row = new StringBuilder("+");
        versions.forEach(v -> row.append("<=>".charAt(Integer.signum(order.compare(version, v)) + 1)));
        versions.add(version);
        return row.toString();
    }

    static String rangeRow(String text, List<Version> versions) {
        var rich = STRICT.parse(text);
        var required = rich.strictly == null ? rich.require : rich.strictly;
        var selector = SCHEME.parseSelector(required);
        if (selector instanceof ExactVersionSelector && !isVersion(selector.getSelector())) {
            return "-";
        }
        var row = new StringBuilder("+");
        for (var v : versions) {
            var holds = selector.requiresMetadata() ? selector.accept(metadata(v.getSource())) : selector.accept(v);
            row.append(holds ? 1 : 0);
        }
        return row.toString();
    }

    public static void main(String[] arguments) throws IOException {
        var in = new BufferedReader(new InputStreamReader(System.in));
        var out = new PrintWriter(System.out);
        var versions = new ArrayList<Version>();
        for (String line; (line = in.readLine()) != null; ) {
            try {
                if (line.startsWith("v")) {
                    out.println(versionRow(line.substring(1), versions));
                } else if (line.startsWith("r")) {
                    out.println(rangeRow(line.substring(1), versions));
                } else {
                    versions.clear();
                    out.flush();
                }
            } catch (InvalidUserCodeException refused) {
                out.println("-");
            } catch (RuntimeException crashed) {
                out.println("!");
            }
        }
    }
}
