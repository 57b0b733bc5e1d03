// Prices the job on the first line of the input, and writes every value as one line of JSON.
// Each further line is a number of batches to price, and is answered with their CPU time in ms.
import groovy.json.JsonOutput
import groovy.json.JsonSlurper
import groovy.transform.CompileStatic
import java.lang.management.ManagementFactory

@CompileStatic
class Api {
    Map<String, String> fieldNames
    Map<String, Map> products
    Map<String, Map> tables
    String sku
    List<String> alerts

    def product(String field) { products.get(sku).get(fieldNames.get(field)) }
    def vLookup(String table, String key) { tables.get(table).get(key) }
    void redAlert(String text) { alerts.add(text) }
    void criticalAlert(String text) { alerts.add(text) }
}

// Each element is compiled and instantiated once, which is the fastest way to host it.
@CompileStatic
class Engine {
    Api api
    Binding binding
    Map inputs
    String[] names
    Script[] scripts

    List<Map> priceBatch() {
        List<Map> results = new ArrayList<Map>()
        for (String sku : api.products.keySet()) {
            Map out = new LinkedHashMap()
            api.sku = sku
            api.alerts = new ArrayList<String>()
            binding.setVariable('out', out)
            binding.setVariable('input', new HashMap(inputs))
            for (int index = 0; index < scripts.length; index++) out.put(names[index], scripts[index].run())
            results.add(out)
        }
        results
    }
}

def lines = System.in.newReader()
def job = new JsonSlurper().parseText(lines.readLine())
def api = new Api(
    fieldNames: new HashMap(job.fieldNames),
    products: job.products.collectEntries { [it.sku, new HashMap(it)] },
    tables: [Markup: job.markups.collectEntries { [it.name, it.value] }])
def shell = new GroovyShell(new Binding(api: api))
def engine = new Engine(
    api: api,
    binding: shell.context,
    inputs: new HashMap(job.inputs),
    names: job.elements.collect { it[0] },
    scripts: job.elements.collect { shell.parse('import java.math.RoundingMode\n' + it[1]) })

println JsonOutput.toJson(engine.priceBatch().collect { it.values()*.toString() })

def threads = ManagementFactory.threadMXBean
for (String line = lines.readLine(); line != null; line = lines.readLine()) {
    long start = threads.currentThreadCpuTime
    line.toInteger().times { engine.priceBatch() }
    println((threads.currentThreadCpuTime - start) / 1e6d)
}
