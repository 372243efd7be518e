import { anyOf } from '../patterns.ts';

/** Classes that deserialisation chains are built from. Applications have no reason to name them. */
export const GADGET_NAMES = `
  InvokerTransformer InstantiateTransformer ChainedTransformer ConstantTransformer CloneTransformer InstantiateFactory
  PrototypeCloneFactory PrototypeSerializationFactory ForClosure WhileClosure MethodClosure ConvertedClosure
  TransformingComparator TiedMapEntry BeanComparator TemplatesImpl TrAXFilter JdbcRowSetImpl
  AnnotationInvocationHandler BadAttributeValueExpException JndiDataSourceFactory JndiRefForwardingDataSource
  WrapperConnectionPoolDataSource XmlApplicationContext PropertyPathFactoryBean ScriptEngineManager URLClassLoader
  ProcessBuilder XMLDecoder UnicastRemoteObject ysoserial
`;

/** Parts of the platform that reach processes, files, the network, reflection or scripting. */
export const PLATFORM_CLASS = anyOf(String.raw`
  java\.lang\.(?:Runtime|Process\w{0,12}|UNIXProcess|Class|ClassLoader|System|Thread|reflect|invoke)
  java\.io\.\w{0,30}(?:Stream|Reader|Writer|File) java\.nio\.file java\.net\.(?:URL\w{0,12}|\w{0,8}Socket|Inet\d?Address)
  java\.(?:beans|rmi) java\.util\.Scanner javax\.(?:script|naming|management|el) jakarta\.el sun\.(?:misc|reflect|rmi)
  jdk\.(?:nashorn|jshell|internal)
`);

/** Libraries whose insides exploits reach for. */
export const LIBRARY_PACKAGES = `
  com.opensymphony. com.sun.org.apache com.sun.rowset com.sun.jndi com.mchange. com.tangosol. org.apache.struts
  org.apache.commons org.apache.catalina org.apache.tomcat org.apache.xalan org.apache.xbean org.omg.corba
  org.codehaus.groovy groovy.lang. groovy.util. org.mozilla.javascript org.python.core bsh.Interpreter javassist.
  freemarker.template freemarker.core ognl.
`;
