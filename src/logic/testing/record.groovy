// Reads lines of JSON with a name and a source, and writes them with what Groovy makes of each.
// Run it as: JAVA_OPTS='-Duser.timezone=UTC -Dfile.encoding=UTF-8' groovy record.groovy < in.jsonl
import groovy.json.JsonOutput
import groovy.json.JsonSlurper
import org.codehaus.groovy.control.CompilerConfiguration
import org.codehaus.groovy.control.customizers.ImportCustomizer

Locale.setDefault(Locale.US)
def imports = new ImportCustomizer().addStarImports(
    'java.math', 'java.text', 'java.util.regex', 'java.util.stream',
    'java.time', 'java.time.format', 'java.time.temporal')
def configuration = new CompilerConfiguration().addCompilationCustomizers(imports)

def typeOf = { value ->
    if (value == null) return 'null'
    if (value instanceof GString) return 'String'
    if (value.getClass().isArray()) return 'List'
    ([Range, List, Map, Set].find { it.isInstance(value) } ?: value.getClass()).simpleName
}

System.in.eachLine('UTF-8') { line ->
    def vector = new JsonSlurper().parseText(line)
    def result = [name: vector.name, source: vector.source]
    try {
        def value = new GroovyShell(configuration).evaluate(vector.source)
        result += [type: typeOf(value), text: "$value".toString()]
    } catch (Throwable error) {
        result.throws = error.getClass().simpleName
    }
    println JsonOutput.toJson(result)
}
