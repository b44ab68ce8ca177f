package org.pircsi.wallet.crash;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.Set;

/** The paths of a {@link FragileDisk}. They borrow their syntax from the real file system's. */
final class FragileFileSystem extends FileSystem {
  static final Path ROOT = Path.of("/fragile").toAbsolutePath();

  private final FragileProvider provider;

  FragileFileSystem(FragileDisk disk) {
    this.provider = new FragileProvider(disk, this);
  }

  Path wrap(Path plain) {
    return (Path)
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Path.class}, new Borrowed(plain));
  }

  static Path unwrap(Path path) {
    return Proxy.isProxyClass(path.getClass())
        ? ((Borrowed) Proxy.getInvocationHandler(path)).plain
        : path;
  }

  private final class Borrowed implements InvocationHandler {
    private final Path plain;

    Borrowed(Path plain) {
      this.plain = plain;
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Exception {
      if (method.getName().equals("getFileSystem")) {
        return FragileFileSystem.this;
      }
      if (method.getName().equals("toRealPath")) {
        provider.checkAccess(plain);
        return wrap(plain.normalize());
      }
      if (arguments != null && arguments[0] instanceof Path other) {
        arguments[0] = unwrap(other);
      }
      Object result = method.invoke(plain, arguments);
      return result instanceof Path path ? wrap(path) : result;
    }
  }

  @Override
  public FileSystemProvider provider() {
    return provider;
  }

  /** With "posix", the code under test syncs directories. */
  @Override
  public Set<String> supportedFileAttributeViews() {
    return Set.of("basic", "posix");
  }

  @Override
  public Path getPath(String first, String... more) {
    return wrap(Path.of(first, more));
  }

  @Override
  public String getSeparator() {
    return ROOT.getFileSystem().getSeparator();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public void close() {}

  @Override
  public Iterable<Path> getRootDirectories() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Iterable<FileStore> getFileStores() {
    throw new UnsupportedOperationException();
  }

  @Override
  public PathMatcher getPathMatcher(String pattern) {
    throw new UnsupportedOperationException();
  }

  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    throw new UnsupportedOperationException();
  }

  @Override
  public WatchService newWatchService() {
    throw new UnsupportedOperationException();
  }
}
